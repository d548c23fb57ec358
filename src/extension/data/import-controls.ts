/** How advice in the editor names the place where an import option is set. */
export function describeImportControl(option: string): string | undefined {
  return option === 'timeZone' ? '"Prandial: Time Zone" (in the settings)' : undefined;
}
