import { randomLcg, randomNormal } from "d3-random";
import { HUB_COMMUNITIES, hubsGml } from "./hubs";

interface Shape {
  title: string;
  /** Each group's share of the points. */
  shares: number[];
  /** The point of a group at `t` in [0, 1), and how strongly noise scatters it. */
  pointAt(group: number, t: number): [x: number, y: number, scatter: number];
}

interface Network extends Omit<Shape, "pointAt"> {
  /** The network as GML. The noise is the share of the edges that leave their community. */
  gml(size: number, noise: number): string;
}

const { PI, cos, sin, sqrt } = Math;

const BLOBS: [number, number, number][] = [
  [-0.55, -0.1, 5],
  [0.6, 0.55, 2.5],
  [0.65, -0.4, 1.2],
];

export const SHAPES = {
  moons: {
    title: "Two moons",
    shares: [0.5, 0.5],
    pointAt: (group, t) => (group ? [1 - cos(PI * t), 0.5 - sin(PI * t), 1] : [cos(PI * t), sin(PI * t), 1]),
  },
  rings: {
    title: "Two rings",
    shares: [0.65, 0.35],
    pointAt: (group, t) => [cos(2 * PI * t) * (group ? 0.45 : 1), sin(2 * PI * t) * (group ? 0.45 : 1), 1],
  },
  spirals: {
    title: "Three spirals",
    shares: [1 / 3, 1 / 3, 1 / 3],
    pointAt: (group, t) => {
      // The square root spaces the points evenly along the arm.
      const radius = 1.6 * sqrt(0.04 + 0.96 * t);
      const angle = 4 * radius + (2 * PI * group) / 3;
      return [radius * cos(angle), radius * sin(angle), 0.7];
    },
  },
  blobs: { title: "Uneven blobs", shares: [0.6, 0.28, 0.12], pointAt: (group) => BLOBS[group] },
  hubs: {
    title: "Network with hubs and chains",
    shares: Array(HUB_COMMUNITIES).fill(1 / HUB_COMMUNITIES),
    gml: hubsGml,
  },
} satisfies Record<string, Shape | Network>;

export type ShapeName = keyof typeof SHAPES;

/** The range and the initial value of each slider of a shape. */
export const SHAPE_CONTROLS = {
  size: { min: 30, max: 100_000, initial: 400 },
  noise: { min: 0, max: 0.3, initial: 0.05 },
};

export const shapeFile = (name: ShapeName): string => `${name}.${"gml" in SHAPES[name] ? "gml" : "csv"}`;

/** The text of a shape's file. The same arguments always give the same text. */
export function shapeText(name: ShapeName, size: number, noise: number): string {
  const shape: Shape | Network = SHAPES[name];
  if ("gml" in shape) return shape.gml(size, noise);
  const { shares, pointAt } = shape;
  const normal = randomNormal.source(randomLcg(1))(0, noise);
  const lines = ["x,y,class"];
  shares.forEach((share, group) => {
    const last = group === shares.length - 1;
    const members = last ? size + 1 - lines.length : Math.round(share * size);
    for (let member = 0; member < members; member++) {
      const [x, y, scatter] = pointAt(group, member / members);
      const cells = [x, y].map((centre) => (centre + scatter * normal()).toFixed(5));
      lines.push(`${cells},${"ABC"[group]}`);
    }
  });
  return `${lines.join("\n")}\n`;
}
