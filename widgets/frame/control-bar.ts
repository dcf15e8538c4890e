import { minIndex } from 'd3-array';
import type { Control, Value } from '../../src/notebook/widgets/protocol';
import { htmlText } from '../figure/text';
import { block, element } from './dom';

interface Field {
  root: HTMLElement;
  update(control: Control): void;
}

type Change = (value: Value) => void;

function sliderField(name: string, caption: HTMLElement, change: Change): Field {
  let stops: Control['options'] = [];
  const input = element('input', { type: 'range', name, min: '0', step: '1' });
  const shown = element('span', { className: 'quadvar-value', ariaHidden: 'true' });
  const say = (text: string): void => {
    shown.textContent = input.ariaValueText = text;
  };
  input.oninput = () => {
    say(stops[input.valueAsNumber].text);
    change(stops[input.valueAsNumber].value);
  };
  const update = ({ options, value, text }: Control): void => {
    stops = options;
    input.max = String(stops.length - 1);
    input.value = String(minIndex(stops, (stop) => Math.abs(Number(stop.value) - Number(value))));
    say(text);
  };
  return { root: element('label', { className: 'quadvar-slider' }, caption, shown, input), update };
}

function selectField(name: string, caption: HTMLElement, change: Change): Field {
  let items: Control['options'] = [];
  const input = element('select', { name, onchange: () => change(items[input.selectedIndex].value) });
  const update = ({ options, value }: Control): void => {
    if (JSON.stringify(options) !== JSON.stringify(items)) {
      input.replaceChildren(...options.map((item) => new Option(item.text, String(item.value))));
    }
    items = options;
    input.value = String(value);
  };
  return { root: element('label', { className: 'quadvar-select' }, caption, input), update };
}

function checkboxField(name: string, caption: HTMLElement, change: Change): Field {
  const input = element('input', { type: 'checkbox', name, onchange: () => change(input.checked) });
  const update = ({ value }: Control): void => {
    input.checked = Boolean(value);
  };
  return { root: element('label', { className: 'quadvar-checkbox' }, input, caption), update };
}

const FIELDS = { slider: sliderField, select: selectField, checkbox: checkboxField };

/** Native inputs, which the keyboard works. They last across updates, so a drag and the focus are not lost. */
export function controlBar(change: (name: string, value: Value) => void): {
  root: HTMLElement;
  update(controls: Control[]): void;
} {
  const root = block('controls');
  const fields = new Map<string, Field>();
  const fieldOf = ({ type, name, label }: Control): Field => {
    const key = `${type} ${name} ${label}`;
    const caption = (): HTMLElement => element('span', { innerHTML: htmlText(label) });
    return (
      fields.get(key) ??
      fields
        .set(
          key,
          FIELDS[type](name, caption(), (value) => change(name, value)),
        )
        .get(key)!
    );
  };
  const update = (controls: Control[]): void => {
    root.style.setProperty('--quadvar-count', String(controls.length));
    const wanted = controls.map((control) => fieldOf(control).root);
    for (const child of [...root.children]) if (!wanted.includes(child as HTMLElement)) child.remove();
    controls.forEach((control, i) => {
      if (root.children[i] !== wanted[i]) root.insertBefore(wanted[i], root.children[i] ?? null);
      fieldOf(control).update(control);
    });
  };
  return { root, update };
}
