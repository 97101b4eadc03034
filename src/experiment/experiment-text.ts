import { Document, isScalar, visit } from 'yaml';

/** An experiment as YAML, laid out as a person would: a list of plain values on one line. */
export function experimentText(experiment: object): string {
  const document = new Document(experiment, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 110 });
}
