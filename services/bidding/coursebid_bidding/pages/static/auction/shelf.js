// One value that outlives a reload or a sign-in, and that all tabs of this browser share.

const prefixOf = (student) => `coursebid ${JSON.stringify(student)} `;

export class Shelf {
  #value = null;
  /** False once the browser has refused to store; the value then lasts as long as the page. */
  lasting = true;

  constructor(student, ...names) {
    this.key = prefixOf(student) + names.join(" ");
  }

  static allOf(student) {
    const prefix = prefixOf(student);
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
      return keys.map((key) => new Shelf(student, key.slice(prefix.length)));
    } catch {
      return [];
    }
  }

  get() {
    try {
      if (this.lasting) this.#value = JSON.parse(localStorage.getItem(this.key));
    } catch {
      // Blocked or damaged storage leaves what this page last had.
    }
    return this.#value;
  }

  put(value) {
    this.#value = value;
    try {
      if (value === null) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, JSON.stringify(value));
    } catch {
      this.lasting = false;
    }
  }
}
