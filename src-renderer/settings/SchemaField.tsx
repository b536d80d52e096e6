// A form drawn from the settings' own schema, so that a new driver or source needs no form code.
import type { ComponentType } from 'react';
import { t } from '../i18n/t.ts';
import { Checkbox, ChoiceField } from '../parts/Field.tsx';
import { blankOf, type JsonSchema, listOf, settingText, tagOf, valuesOf } from './json-schema.ts';
import {
  ChoicesValue,
  ChoiceValue,
  EventsValue,
  type FieldProps,
  hintOf,
  LinesValue,
  PlacesValue,
  PolygonValue,
  SwitchValue,
  TextValue,
} from './ValueFields.tsx';

const BY_FORMAT: Readonly<Record<string, ComponentType<FieldProps>>> = {
  places: PlacesValue,
  events: EventsValue,
  polygon: PolygonValue,
};

function isGroup(shape: JsonSchema): boolean {
  return shape.type === 'object' || tagOf(shape.oneOf ?? []) !== undefined;
}

/** The fields of an object, or of whichever of several objects its tag chooses. */
export function Fields({
  shape,
  value,
  onChange,
  only,
}: Omit<FieldProps, 'name' | 'label'> & { readonly only?: readonly string[] }) {
  const options = shape.oneOf ?? [];
  const tag = tagOf(options);
  const values = valuesOf(value ?? blankOf(shape));
  const tagIn = (option: JsonSchema) => String(option.properties?.[tag ?? '']?.const);
  const own = tag ? options.find((option) => tagIn(option) === values[tag]) : shape;
  const fields = Object.entries(own?.properties ?? {}).filter(
    ([key]) => key !== tag && (only?.includes(key) ?? true),
  );

  return (
    <div className="fields">
      {tag && (
        <ChoiceField
          label={settingText(options[0]?.properties?.[tag]?.title ?? tag)}
          options={options.map((option) => [tagIn(option), settingText(option.title ?? '')])}
          value={String(values[tag])}
          onChange={(name) =>
            onChange(blankOf(options.find((option) => tagIn(option) === name) ?? {}))
          }
        />
      )}
      {fields.map(([key, child]) => (
        <SchemaField
          key={key}
          name={key}
          label={settingText(child.title ?? key)}
          shape={child}
          value={values[key]}
          isOptional={!own?.required?.includes(key) && child.default === undefined}
          onChange={(next) => onChange({ ...values, [key]: next })}
        />
      ))}
    </div>
  );
}

function Group({ isOptional, ...props }: FieldProps & { readonly isOptional: boolean }) {
  const { label, shape, value, onChange } = props;
  return (
    <fieldset className="whole-row group">
      <legend>
        {isOptional ? (
          <Checkbox
            label={label}
            checked={value !== undefined}
            onChange={(on) => onChange(on ? blankOf(shape) : undefined)}
          />
        ) : (
          label
        )}
      </legend>
      <small>{hintOf(shape)}</small>
      {(!isOptional || value !== undefined) && <Fields {...props} />}
    </fieldset>
  );
}

function GroupList({ label, shape, value, onChange }: FieldProps) {
  const items = listOf(value ?? shape.default);
  const itemShape = shape.items ?? {};
  return (
    <fieldset className="whole-row stack">
      <legend>{label}</legend>
      <small>{hintOf(shape)}</small>
      {items.map((item, index) => {
        const name = `${label} ${index + 1}`;
        return (
          <fieldset key={name} className="group item" aria-label={name}>
            <div className="keys">
              <b>{index + 1}</b>
              <button
                type="button"
                disabled={index === 0}
                onClick={() => onChange(items.toSpliced(index - 1, 2, item, items[index - 1]))}
              >
                {t('Move up')}
              </button>
              <button
                type="button"
                aria-label={t('Remove {name}', { name })}
                onClick={() => onChange(items.toSpliced(index, 1))}
              >
                {t('Remove')}
              </button>
            </div>
            <Fields
              shape={itemShape}
              value={item}
              onChange={(next) => onChange(items.with(index, next))}
            />
          </fieldset>
        );
      })}
      <div className="keys">
        <button
          type="button"
          disabled={items.length >= (shape.maxItems ?? Infinity)}
          onClick={() => onChange([...items, blankOf(itemShape)])}
        >
          {t('Add to {name}', { name: label })}
        </button>
      </div>
    </fieldset>
  );
}

export function SchemaField({
  isOptional = false,
  ...props
}: FieldProps & { readonly isOptional?: boolean }) {
  const { shape } = props;
  const Special = BY_FORMAT[shape.format ?? ''];
  if (Special) return <Special {...props} />;
  if (isGroup(shape)) return <Group {...props} isOptional={isOptional} />;
  if (shape.type === 'array' && isGroup(shape.items ?? {})) return <GroupList {...props} />;
  if (shape.type === 'array')
    return shape.items?.enum ? <ChoicesValue {...props} /> : <LinesValue {...props} />;
  if (shape.type === 'boolean') return <SwitchValue {...props} />;
  return shape.enum ? <ChoiceValue {...props} /> : <TextValue {...props} />;
}
