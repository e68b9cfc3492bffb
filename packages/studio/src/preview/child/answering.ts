/** How a part implements its calls: each takes its request, and answers later. */
export type Answering<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...request: infer Request) => infer Answer
    ? (...request: Request) => Promise<Answer>
    : never;
};
