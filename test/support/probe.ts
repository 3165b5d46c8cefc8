/** Runs in every page, ahead of the page's own scripts. It is sent as source, so it may use nothing from outside. */
export function installProbe() {
  const seen: typeof probe = { records: [], errors: [], reports: [], violations: [], unstyled: [] };
  window.probe = seen;
  window.record = (value) => void seen.records.push(value);

  addEventListener("error", (event) => seen.errors.push(event.message));
  addEventListener("unhandledrejection", (event) => seen.errors.push(`Unhandled: ${event.reason}`));
  addEventListener(
    "securitypolicyviolation",
    (event) => seen.violations.push(`${event.effectiveDirective} ${event.blockedURI} ${event.sample}`.trim()),
    true,
  );
  addEventListener(
    "components:error",
    ({ detail }: any) => seen.reports.push({ ...detail, error: String(detail.error) }),
    true,
  );

  requestAnimationFrame(function sample() {
    requestAnimationFrame(sample);
    for (const element of document.querySelectorAll("[data-expect]")) {
      if (!element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
      for (const declaration of element.getAttribute("data-expect")!.split(";")) {
        const [property, expected] = declaration.split(":").map((part) => part.trim());
        const actual = getComputedStyle(element).getPropertyValue(property);
        const fault = `${element.getAttribute("data-comp") ?? element.localName}: ${property} was "${actual}"`;
        if (actual !== expected && !seen.unstyled.includes(fault)) seen.unstyled.push(fault);
      }
    }
  });
}
