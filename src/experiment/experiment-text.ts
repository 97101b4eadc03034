import { Document, isMap, isScalar, visit } from 'yaml';

/** An experiment as YAML, laid out as a person would: a list of plain values on one line. */
export function experimentText(experiment: object): string {
  const document = new Document(experiment, { aliasDuplicateObjects: false });
  visit(document, {
    // A command's default is text only in quotes, if it looks like anything else to Deslinde.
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
