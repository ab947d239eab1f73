/**
 * The strongly connected components that can be reached from `start`, each after all those that it points at. This is
 * Tarjan's algorithm with a stack of its own, since a chain may be longer than the call stack.
 */
export function componentsFrom<Node>(start: Node, targetsOf: (node: Node) => readonly Node[]): Node[][] {
  const components: Node[][] = [];
  const open: Node[] = [];
  /** A node's place in `open`, or Infinity once it is in a component. */
  const places = new Map<Node, number>();
  const enter = (node: Node) => {
    const place = open.push(node) - 1;
    places.set(node, place);
    return { place, lowest: place, targets: targetsOf(node).values() };
  };

  const way = [enter(start)];
  for (let step = way.at(-1); step; step = way.at(-1)) {
    const target = step.targets.next();
    if (!target.done) {
      const place = places.get(target.value);
      if (place === undefined) way.push(enter(target.value));
      else step.lowest = Math.min(step.lowest, place);
      continue;
    }
    way.pop();
    const before = way.at(-1);
    if (before) before.lowest = Math.min(before.lowest, step.lowest);
    if (step.lowest < step.place) continue;
    const component = open.splice(step.place);
    for (const node of component) places.set(node, Number.POSITIVE_INFINITY);
    components.push(component);
  }
  return components;
}
