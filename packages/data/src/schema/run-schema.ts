import type { Schema } from './describe-schema.ts';

export interface Outcome {
  value?: unknown;
  issues?: readonly { path?: readonly unknown[]; message: string }[];
  /** What a transform or a refinement threw. */
  thrown?: { error: unknown };
}

/** Checks a value, and never throws. */
export async function runSchema(schema: Schema, value: unknown): Promise<Outcome> {
  try {
    // `validate` starts with a synchronous try, which leaves the rejection of an async transform unhandled.
    const result = await schema._zod.run({ value, issues: [] }, { async: true });
    return result.issues.length ? await schema['~standard'].validate(value) : { value: result.value };
  } catch (error) {
    return { issues: [], thrown: { error } };
  }
}

export async function accepts(schema: Schema, value: unknown): Promise<boolean> {
  return !(await runSchema(schema, value)).issues;
}
