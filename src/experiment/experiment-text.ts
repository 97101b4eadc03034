import { Document, isMap, isScalar, visit } from 'yaml';

/** Writes an experiment as YAML. A list of plain values goes on one line, as a person would write it. */
export function experimentText(experiment: object): string {
  const document = new Document(experiment, { aliasDuplicateObjects: false });
  visit(document, {
    // A command's text defaults are quoted, since one such as `007` or `no` would otherwise not be read back as text.
    Pair(_, { key, value }) {
      if (!isScalar(key) || key.value !== 'parameters' || !isMap(value)) return;
      for (const { value: each } of value.items) {
        if (isScalar(each) && typeof each.value === 'string') each.type = 'QUOTE_DOUBLE';
      }
    },
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 110 });
}
