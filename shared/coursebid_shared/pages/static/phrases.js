// Numbers and lists in words, spelt as the server's messages spell them.

const FIGURE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 1 });
const LIST = new Intl.ListFormat("en-GB");

export const figure = (number) => FIGURE.format(number);
export const percent = (share) => PERCENT.format(share);
export const listed = (names) => LIST.format(names);
export const counted = (count, one, many = `${one}s`) =>
  `${figure(count)} ${count === 1 ? one : many}`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
