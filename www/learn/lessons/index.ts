import { arithmetic } from "./arithmetic.tsx";
import { bitplanes } from "./bitplanes.tsx";
import { contexts } from "./contexts.tsx";
import { guess } from "./guess.tsx";
import type { Lesson } from "./lesson.ts";
import { mixing } from "./mixing.tsx";
import { pixels } from "./pixels.tsx";
import { ppm } from "./ppm.tsx";
import { surprise } from "./surprise.tsx";

export const LESSONS: readonly [Lesson, ...Lesson[]] = [
  pixels,
  bitplanes,
  surprise,
  guess,
  contexts,
  ppm,
  arithmetic,
  mixing,
];
