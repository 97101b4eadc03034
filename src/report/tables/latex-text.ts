// Names and captions are the user's text, and LaTeX must print them, not obey them. This file writes any text so that
// pdflatex prints it with no package, whichever text encoding the document uses. A character for which LaTeX has no
// standard font is written as its code point, so that different names stay different.
import { codePointOf } from '../../drawing/format.js';

/** Reads pairs such as "α alpha β beta", and wraps the second of each. */
function table(pairs: string, wrap: (command: string) => string): [string, string][] {
  return [...pairs.matchAll(/(\S)\s(\S+)/gu)].map(([, character, command]) => [character, wrap(command)]);
}

const GREEK = String.raw`
  α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ϑ \vartheta ι \iota κ \kappa
  λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ϖ \varpi ρ \rho ϱ \varrho σ \sigma ς \varsigma τ \tau υ \upsilon φ \varphi
  ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi
  Ω \Omega`;

const MATHEMATICS = String.raw`
  × \times · \cdot ⋅ \cdot − - ± \pm ∓ \mp ≤ \le ≥ \ge ≠ \ne ≈ \approx ≃ \simeq ≅ \cong ≡ \equiv ∼ \sim ∝ \propto
  ≪ \ll ≫ \gg ≺ \prec ≻ \succ ∞ \infty ∑ \sum ∏ \prod ∫ \int √ \surd ∂ \partial ∇ \nabla ∆ \Delta ∈ \in ∉ \notin ∋ \ni
  ⊂ \subset ⊃ \supset ⊆ \subseteq ⊇ \supseteq ∪ \cup ∩ \cap ∖ \setminus ∅ \emptyset ∀ \forall ∃ \exists ∧ \wedge ∨ \vee
  ⊕ \oplus ⊗ \otimes ⊥ \perp ⊤ \top ∥ \parallel ∣ \mid ∠ \angle ∘ \circ ∗ \ast ∙ \bullet ⋆ \star ⋄ \diamond △ \triangle
  ↔ \leftrightarrow ↕ \updownarrow ⇐ \Leftarrow ⇒ \Rightarrow ⇔ \Leftrightarrow ↦ \mapsto ↗ \nearrow ↘ \searrow
  ↖ \nwarrow ↙ \swarrow ⌈ \lceil ⌉ \rceil ⌊ \lfloor ⌋ \rfloor ⋯ \cdots ′ ' ″ '' ℓ \ell ℏ \hbar ℵ \aleph ♠ \spadesuit
  ♣ \clubsuit ♡ \heartsuit ♢ \diamondsuit ♭ \flat ♯ \sharp`;

/** These Greek capitals have the shapes of Latin letters, so TeX has no other for them. */
const GREEK_CAPITALS = 'Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X';
const SUPERSCRIPTS = '⁰ 0 ⁴ 4 ⁵ 5 ⁶ 6 ⁷ 7 ⁸ 8 ⁹ 9 ⁺ + ⁻ $-$ ⁼ = ⁽ ( ⁾ ) ⁿ n ⁱ i ᵃ a ᵉ e ᵒ o ʳ r';
const SUBSCRIPTS = '₀ 0 ₁ 1 ₂ 2 ₃ 3 ₄ 4 ₅ 5 ₆ 6 ₇ 7 ₈ 8 ₉ 9 ₊ + ₋ $-$ ₌ = ₍ ( ₎ ) ᵢ i ⱼ j ₖ k ₙ n';
/** The apostrophes here are also letters: they write the glottal stop of Mexico's indigenous languages. */
const PUNCTUATION = "‐ {-}{} ‑ \\mbox{-} ‒ {--} ― {---} ʼ {'}{} ꞌ {'}{} ʻ {`}{}";

const COMMANDS = new Map([
  ...[...'#$%&_{}'].map((character): [string, string] => [character, `\\${character}`]),
  // Braces keep a bracket or a star after \\ from being read as an argument, and the other two from forming ligatures.
  ...[...'[]*-`'].map((character): [string, string] => [character, `{${character}}{}`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '^': '\\textasciicircum{}',
    '~': '\\textasciitilde{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': '\\texttt{\\char34}',
    '\u00a0': '~',
    '\u00ad': '\\-',
  }),
  ...[...'\u2002\u2003\u2004\u2005\u2007\u2008'].map((space): [string, string] => [space, '\\ ']),
  ...[...'\u2006\u2009\u200a\u202f'].map((thinSpace): [string, string] => [thinSpace, '\\,']),
  ...[...'\u200b\u200c\u200d\u2060\ufeff'].map((invisible): [string, string] => [invisible, '{}']),
  ...table(GREEK + MATHEMATICS, (command) => `$${command}$`),
  ...table(`${GREEK_CAPITALS} ${PUNCTUATION}`, String),
  ...table(SUPERSCRIPTS, (text) => `\\textsuperscript{${text}}`),
  ...table(SUBSCRIPTS, (text) => `\\textsubscript{${text}}`),
]);

/** LaTeX prints these letters and signs in every text encoding. */
const IN_ANY_ENCODING = /[ -~¡¿À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿıȷŁłŒœĲĳ–—‘’“”…¸ﬀ-ﬄ]/;
/** LaTeX takes these from its companion font, TS1, by itself. */
const IN_COMPANION_FONT = /[¢-ª¬®-º¼-¾÷ƒˇ˘˝฿‖†‡•‰‱※‽⁄₡₤₦₩₫€₱℃№℗℞℠™℧℮←↑→↓◦◯♪⟨⟩]/;
/** These need the encoding T1, which every LaTeX has but which is not its default. */
const IN_T1 = /[«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ]/;

/** This maps each combining mark to LaTeX's accent command. */
const ACCENTS = new Map(
  table(
    '\u0300 ` \u0301 \' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 " \u030a r \u030b H \u030c v ' +
      '\u0323 d \u0326 textcommabelow \u0327 c \u0331 b',
    (command) => `\\${command}`,
  ),
);
/** An accent above i or j replaces its dot. The combining marks from this one on stand below the letter. */
const FIRST_MARK_BELOW = '\u0323';

/** Writes a Latin letter with at most one accent above it and one below, since LaTeX cannot stack more. */
function accented(character: string): string | undefined {
  const [letter, ...marks] = character.normalize('NFD');
  const above = marks.filter((mark) => mark < FIRST_MARK_BELOW);
  const below = marks.filter((mark) => mark >= FIRST_MARK_BELOW);
  const canStack = marks.every((mark) => ACCENTS.has(mark)) && above.length < 2 && below.length < 2;
  if (!/[a-zæø]/i.test(letter) || !canStack) return undefined;
  const base = above.length > 0 && /[ij]/.test(letter) ? `\\${letter}` : letter;
  return [...above, ...below].reduce((inner, mark) => `${ACCENTS.get(mark)}{${inner}}`, base);
}

/** `character` may be a letter with combining marks after it. */
function escapeCharacter(character: string): string {
  if ([...character].length > 1) return accented(character) ?? [...character].map(escapeCharacter).join('');
  const command = COMMANDS.get(character);
  if (command) return command;
  if (IN_ANY_ENCODING.test(character) || IN_COMPANION_FONT.test(character)) return character;
  if (IN_T1.test(character)) return `{\\fontencoding{T1}\\selectfont ${character}}`;
  return accented(character) ?? `{[${codePointOf(character)}]}`;
}

export function escapeLatex(text: string): string {
  // A hyphen between letters or digits cannot form a ligature, so it needs no braces.
  return text
    .normalize('NFC')
    .replace(/(\b-\b)|.\p{M}*/gsu, (character, hyphen) => hyphen ?? escapeCharacter(character));
}

/** Lists the characters that `escapeLatex` wrote as code points. A user's own brackets are written another way. */
export function replacedIn(latex: string): string[] {
  return [...latex.matchAll(/\{\[U\+([\dA-F]+)\]\}/g)].map(([, hex]) => String.fromCodePoint(Number.parseInt(hex, 16)));
}
