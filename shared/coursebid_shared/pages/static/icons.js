// Line icons on a grid of 24. They only ever accompany words.

import { svg } from "./dom.js";

const RING = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0";
const PATHS = {
  info: `${RING}M12 11v5M12 8v.01`,
  good: `${RING}M8.5 12.5l2.5 2.5 4.5-5.5`,
  warning: "M12 4l9.5 16h-19zM12 10v4M12 17v.01",
  bad: `${RING}M12 7.5v5M12 16v.01`,
  clock: `${RING}M12 7v5l3 2`,
  check: "M5 12.5l4.5 4.5 9.5-10",
  close: "M6 6l12 12M18 6l-12 12",
  up: "M12 19v-14M6 11l6-6 6 6",
  plus: "M12 5v14M5 12h14",
  search: "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5l5 5",
  list: "M9 6h11M9 12h11M9 18h11M4 6v.01M4 12v.01M4 18v.01",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  upload: "M12 16v-11M7.5 9l4.5-4.5 4.5 4.5M5 20h14",
};

export function icon(name) {
  const pen = {
    stroke: "currentColor",
    "stroke-width": 2,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  return svg(
    "svg.icon",
    { viewBox: "0 0 24 24", fill: "none", "aria-hidden": true, ...pen },
    svg("path", { d: PATHS[name] }),
  );
}
