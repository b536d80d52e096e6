import { useNames } from '../engine/queries.ts';
import { CodePicker } from '../parts/CodePicker.tsx';
import { PlaceMap } from './PlaceMap.tsx';

interface Props {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly isCanadian: boolean;
  readonly home: readonly string[];
  readonly value: readonly string[];
  readonly onChange: (codes: string[]) => void;
}

/** By name or on the map. Canada's codes are typed. */
export function PlacePicker({ isCanadian, home, ...list }: Props) {
  const names = useNames();
  const { value, onChange } = list;
  if (isCanadian)
    return <CodePicker {...list} names={new Map()} nameOf={String} pattern={/^\d{2,7}$/} />;
  const toggle = (code: string) =>
    onChange(value.includes(code) ? value.filter((each) => each !== code) : [...value, code]);
  return (
    <div className="place-picker">
      <CodePicker {...list} names={names.places} nameOf={names.place} pattern={/^\d{6}$/} />
      <PlaceMap chosen={value} home={home} onCounty={toggle} />
    </div>
  );
}
