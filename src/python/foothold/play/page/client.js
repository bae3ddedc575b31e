// Questions to the server. Hanging up on one cancels its computation there.

// During a drag each question is stale before it is answered. Were all of them cancelled nothing
// would be drawn. So before a newer one replaces it, a question is given twice the time of the
// latest answer, within these bounds in milliseconds.
const LEAST_GRACE = 200;
const MOST_GRACE = 1000;

// Gets a path, or posts a question to it. Throws an Error with the server's message.
export async function ask(path, question, signal) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, signal };
  const response = await fetch(path, question && { ...post, body: JSON.stringify(question) })
    .catch(() => {
      throw new Error("the server does not answer: is python -m foothold.play still running?");
    });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

// Keeps an answer up to date with a changing question, with at most one request under way.
export class Subscription {
  answer = null;
  error = null;
  #question = null;
  #request = null;
  #latestTime = 0;

  constructor(path, onChange) {
    this.path = path;
    this.onChange = onChange;
  }

  get busy() {
    return this.#request !== null;
  }

  // A question is a flat object, or null for none.
  want(question) {
    const old = this.#question;
    if (question && old && Object.keys(question).every((key) => question[key] === old[key])) return;
    this.#question = question;
    if (!question) {
      this.#request?.abort();
      this.#request = this.answer = this.error = null;
    } else if (!this.#request) this.#send();
    else if (this.#request.isOverdue) this.#request.abort();
  }

  async #send() {
    const question = this.#question;
    const request = (this.#request = new AbortController());
    const timer = setTimeout(() => {
      request.isOverdue = true;
      if (question !== this.#question) request.abort();
    }, Math.min(Math.max(2 * this.#latestTime, LEAST_GRACE), MOST_GRACE));
    const began = performance.now();
    const outcome = await ask(this.path, question, request.signal).then(
      (answer) => ({ answer, error: null }), (error) => ({ answer: null, error: error.message }));
    clearTimeout(timer);
    if (request !== this.#request) return;
    this.#request = null;
    if (question !== this.#question) this.#send();
    if (request.signal.aborted) return;
    this.#latestTime = performance.now() - began;
    Object.assign(this, outcome);
    this.onChange();
  }
}
