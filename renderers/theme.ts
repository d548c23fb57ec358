/** The colours that outcomes share. */
export type Tone = 'true' | 'false' | 'late' | 'missed' | 'neutral';

export interface Theme {
  readonly font: string;
  readonly foreground: string;
  readonly muted: string;
  readonly background: string;
  readonly grid: string;
  readonly glucose: string;
  readonly band: string;
  readonly tones: Readonly<Record<Tone, string>>;
  /** For series that stand for no outcome. */
  readonly palette: readonly string[];
}

const PALETTE_SIZE = 10;

/** Plotly cannot read CSS variables, so the colours that media/views.css takes from the theme are looked up. */
export function readTheme(node: Element): Theme {
  const style = getComputedStyle(node);
  const color = (name: string): string => style.getPropertyValue(`--prandial-${name}`).trim();
  return {
    font: style.fontFamily,
    foreground: color('foreground'),
    muted: color('muted'),
    background: color('background'),
    grid: color('grid'),
    glucose: color('glucose'),
    band: color('band'),
    tones: {
      true: color('true'),
      false: color('false'),
      late: color('late'),
      missed: color('missed'),
      neutral: color('muted'),
    },
    palette: Array.from({ length: PALETTE_SIZE }, (_, index) => color(`series-${index + 1}`)),
  };
}

/** VS Code rewrites the root's style when the theme changes. A report follows the system instead. */
export function onThemeChange(listener: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener, { signal });
  signal.addEventListener('abort', () => observer.disconnect());
}
