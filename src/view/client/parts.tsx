// Small pieces that several parts of the page use.
import type { ComponentChildren } from 'preact';
import { Refusal } from './requests.js';
import type { PageWords } from './words.js';

/** Moves both the view and the keyboard to a card. */
export function goTo(id: string): void {
  const card = document.getElementById(id);
  card?.focus({ preventScroll: true });
  card?.scrollIntoView();
}

export function Card(props: { id: string; title: string; aside?: ComponentChildren; children: ComponentChildren }) {
  return (
    <section class="card" id={props.id} tabIndex={-1} aria-label={props.title}>
      <div class="card-head">
        <h2>{props.title}</h2>
        {props.aside}
      </div>
      {props.children}
    </section>
  );
}

export function Problem({ error, retry, words }: { error: Error; retry?(): void; words: PageWords }) {
  return (
    <p class="problem" role="alert">
      {error instanceof Refusal ? error.message : words.offline}{' '}
      {retry && (
        <button type="button" onClick={retry}>
          {words.retry}
        </button>
      )}
    </p>
  );
}

/** Shows markup that the server wrote with the report's own code, which escapes all of the user's text. */
export function ServerMarkup({ html, class: name }: { html: string; class: string }) {
  return <div class={name} dangerouslySetInnerHTML={{ __html: html }} />;
}
