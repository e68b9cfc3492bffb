import { defineConfig } from 'vitest/config';
import main from '../../vitest.config.ts';

export default defineConfig({
  ...main,
  test: { ...main.test, projects: undefined, include: ['tests/press/*.test.tsx'] },
});
