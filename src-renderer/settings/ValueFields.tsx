// The fields for single values and lists of them. An empty field means the default.
import { useId, useState } from 'react';
import type { Outline } from '../../src-main/api/types.ts';
import { useNames } from '../engine/queries.ts';
import { t } from '../i18n/t.ts';
import { CodePicker } from '../parts/CodePicker.tsx';
import { Checkbox, ChoiceField, Field } from '../parts/Field.tsx';
import { PlaceMap } from '../places/PlaceMap.tsx';
import { PlacePicker } from '../places/PlacePicker.tsx';
import { useForm } from './form-context.ts';
import { type JsonSchema, listOf, settingText } from './json-schema.ts';
import { suggestionsFor } from './suggestions.ts';

export interface FieldProps {
  /** Its key in the settings. */
  readonly name: string;
  readonly label: string;
  readonly shape: JsonSchema;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
}

export function hintOf({ description }: JsonSchema): string | undefined {
  return description && settingText(description);
}

const SECRET = /password|token|secret|community|^pin$/i;

/** A device's command may hold a carriage return, which a field cannot. */
function escaped(text: string): string {
  return text.replace(/[\\\p{Cc}]/gu, (character) => JSON.stringify(character).slice(1, -1));
}

function unescaped(text: string): string {
  return text.replace(/\\(u[\da-f]{4}|[\\bfnrt])/gi, (sequence) =>
    /^\\[A-Z]/.test(sequence) ? sequence : (JSON.parse(`"${sequence}"`) as string),
  );
}

/** Keeps what is being typed, which may not yet be what it will mean. */
function useTyping(shown: string, onText: (text: string) => void) {
  const [typing, setTyping] = useState<string | null>(null);
  return {
    value: typing ?? shown,
    onBlur: () => setTyping(null),
    onChange({ target }: { target: { value: string } }) {
      setTyping(target.value);
      onText(target.value);
    },
  };
}

export function TextValue({ name, label, shape, value, onChange }: FieldProps) {
  const { hardware } = useForm();
  const list = useId();
  const isSecret = SECRET.test(name);
  const isNumber = shape.type === 'number' || shape.type === 'integer';
  const isVerbatim = shape.format === 'verbatim' && !isSecret;
  const show = (given: unknown) =>
    isVerbatim ? escaped(String(given ?? '')) : String(given ?? '');
  const typing = useTyping(show(value), (text) => {
    if (text === '') onChange(undefined);
    else if (isNumber) onChange(Number.isNaN(Number(text)) ? text : Number(text));
    else onChange(isVerbatim ? unescaped(text) : text);
  });
  const suggestions = suggestionsFor(name, shape, hardware);
  const input = {
    ...typing,
    placeholder: show(shape.default),
    spellCheck: false,
    autoComplete: isSecret ? 'new-password' : 'off',
  };
  return (
    <Field label={label} hint={hintOf(shape)}>
      {(control) =>
        shape.format === 'paragraph' ? (
          <textarea {...control} {...input} rows={3} />
        ) : (
          <>
            <input
              {...control}
              {...input}
              type={isSecret ? 'password' : 'text'}
              inputMode={isNumber ? 'decimal' : 'text'}
              list={suggestions && list}
            />
            <datalist id={list}>
              {suggestions?.map((each) => (
                <option key={each.value} {...each} />
              ))}
            </datalist>
          </>
        )
      }
    </Field>
  );
}

export function ChoiceValue({ label, shape, value, onChange }: FieldProps) {
  const choices = shape.enum ?? [];
  const options = choices.map((choice) => [String(choice), settingText(String(choice))] as const);
  return (
    <ChoiceField
      label={label}
      hint={hintOf(shape)}
      options={shape.default === undefined ? [['', t('Not set')], ...options] : options}
      value={String(value ?? shape.default ?? '')}
      onChange={(text) => onChange(choices.find((choice) => String(choice) === text))}
    />
  );
}

export function SwitchValue({ label, shape, value, onChange }: FieldProps) {
  return (
    <div className="field">
      <Checkbox label={label} checked={Boolean(value ?? shape.default)} onChange={onChange} />
      <small>{hintOf(shape)}</small>
    </div>
  );
}

export function ChoicesValue({ label, shape, value, onChange }: FieldProps) {
  const chosen = listOf(value ?? shape.default);
  const change = (next: readonly unknown[]) =>
    onChange(next.length === 0 && shape.default === undefined ? undefined : next);
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="keys">
        {shape.items?.enum?.map((choice) => (
          <Checkbox
            key={String(choice)}
            label={settingText(String(choice))}
            checked={chosen.includes(choice)}
            onChange={(on) =>
              change(on ? [...chosen, choice] : chosen.filter((each) => each !== choice))
            }
          />
        ))}
      </div>
      <small>{hintOf(shape)}</small>
    </fieldset>
  );
}

export function LinesValue({ label, shape, value, onChange }: FieldProps) {
  const typing = useTyping(listOf(value).join('\n'), (text) => {
    const lines = text.split('\n').filter((line) => line.trim());
    onChange(lines.length > 0 ? lines : undefined);
  });
  return (
    <Field label={label} hint={`${hintOf(shape) ?? ''} ${t('One on each line.')}`}>
      {(control) => (
        <textarea
          {...control}
          {...typing}
          rows={2}
          spellCheck={false}
          placeholder={listOf(shape.default).join('\n')}
        />
      )}
    </Field>
  );
}

export function PlacesValue({ name, label, shape, value, onChange }: FieldProps) {
  const { isCanadian, areas } = useForm();
  return (
    <div className="whole-row">
      <PlacePicker
        label={label}
        hint={hintOf(shape)}
        isCanadian={isCanadian}
        home={name === 'areas' ? [] : areas}
        value={listOf(value).map(String)}
        onChange={onChange}
      />
    </div>
  );
}

export function EventsValue({ label, shape, value, onChange }: FieldProps) {
  const allowsAll = listOf(shape.default).includes('*');
  const names = new Map([
    ...Object.entries(useNames().events),
    ...(allowsAll ? [['*', t('Every event')] as const] : []),
  ]);
  return (
    <CodePicker
      label={label}
      hint={hintOf(shape)}
      names={names}
      nameOf={(code) => names.get(code) ?? code}
      pattern={/^\w{3,40}$/}
      value={listOf(value ?? shape.default).map(String)}
      onChange={onChange}
    />
  );
}

export function PolygonValue(props: FieldProps) {
  const { areas } = useForm();
  const pairs = String(props.value ?? '').match(/-?[\d.]+\s*,\s*-?[\d.]+/g) ?? [];
  const outline = pairs.map((pair) => pair.split(',').map(Number).reverse()) as Outline;
  const add = ([longitude, latitude]: Outline[number]) =>
    props.onChange([...pairs, `${latitude.toFixed(3)},${longitude.toFixed(3)}`].join(' '));
  return (
    <div className="whole-row place-picker">
      <div className="stack">
        <TextValue {...props} shape={{ ...props.shape, format: 'paragraph' }} />
        <small>{t('Or click its corners on the map, in order.')}</small>
      </div>
      <PlaceMap
        chosen={[]}
        home={areas}
        outlines={outline.length > 0 ? [outline] : []}
        onPoint={add}
      />
    </div>
  );
}
