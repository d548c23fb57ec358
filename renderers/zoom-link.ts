/** Lets the other blocks of a view move its glucose plot. Times are seconds in the person's local time. */
export class ZoomLink {
  private zoomTo?: (time: number) => void;

  /** The plot that is shown takes the place of any before it. */
  follow(zoomTo: (time: number) => void): void {
    this.zoomTo = zoomTo;
  }

  request(time: number): void {
    this.zoomTo?.(time);
  }
}
