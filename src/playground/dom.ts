export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Makes the buttons of a tab list show the panels that they control. Returns the way to choose one by its panel. */
export function tabs(list: HTMLElement, onChoose?: (panel: string) => void): (panel: string) => void {
  const buttons = Array.from(list.querySelectorAll<HTMLElement>("[role=tab]"));
  const panelOf = (tab: HTMLElement): string => tab.getAttribute("aria-controls")!;
  const choose = (panel: string): void => {
    for (const tab of buttons) {
      tab.setAttribute("aria-selected", String(panelOf(tab) === panel));
      byId(panelOf(tab)).hidden = panelOf(tab) !== panel;
    }
    onChoose?.(panel);
  };
  for (const tab of buttons) tab.addEventListener("click", () => choose(panelOf(tab)));
  return choose;
}
