import type { Lesson } from "../lesson";

export const lesson: Lesson = {
  title: "The Cayley parametrization",
  steps: [
    {
      text: "The columns of U must be orthonormal. For a single column u of three numbers, that means that u lies on a sphere. The Cayley transform wraps a whole plane around that sphere. Drag y anywhere in the plane: its point u always has length 1.",
      playground: "cayleyMap",
    },
    {
      text: "So the solver can forget the constraint, and take plain gradient steps in the plane. Both sides show one objective with an ℓ1 penalty, in which bluer is lower. Every iterate stays on the sphere, and the penalty brings the third entry of u to almost zero. Clustering does the same with more dimensions. Drag the start.",
      playground: "cayleyRun",
    },
  ],
};
