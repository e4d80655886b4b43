import type { JSX } from "preact";
import { Bar } from "../../lab/shared/Panel.tsx";
import { number } from "../../ui/numbers.ts";

export interface Score {
  name: string;
  bits: number;
  isMarked?: boolean;
}

/** Costs as bars on one scale. */
export function Scores({
  scores,
  label,
  places = 0,
}: {
  scores: readonly Score[];
  label: string;
  places?: number;
}): JSX.Element {
  const most = Math.max(...scores.map(({ bits }) => bits), 1);
  return (
    <ul class="learn-scores" aria-label={label}>
      {scores.map(({ name, bits, isMarked }) => (
        <li key={name} data-marked={isMarked}>
          <span>{name}</span> <b>{number(bits, places)} bits</b>
          <Bar share={bits / most} />
        </li>
      ))}
    </ul>
  );
}
