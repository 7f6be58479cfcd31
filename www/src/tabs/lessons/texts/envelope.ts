import type { Lesson } from "../lesson";

export const lesson: Lesson = {
  title: "The Moreau envelope",
  steps: [
    {
      text: "The penalty has a corner at zero, where its slope jumps, so a gradient method cannot use it. Push a parabola up from below until it touches the penalty. It touches at the prox of z, and its tip traces a smooth curve, the Moreau envelope. Drag the point, and then make μ small: the envelope closes on the penalty.",
      playground: "envelope",
    },
    {
      text: "Here the solver descends a valley, in which bluer is lower, with the penalty's corner along its floor. With μ held large it takes long steps, but settles beside the minimum, because it solves a blurred problem. With μ held small the corner is nearly sharp, so its steps become tiny, and it has not arrived after 500.",
      playground: "heldLargeAndSmall",
    },
    {
      text: "So the method lets μ shrink. It takes long steps while μ is large, and sharpens the problem as it closes in. That is variable smoothing. Hold μ at any value you like: from this start, no held μ ends as near to the minimum. You can also drag the start.",
      playground: "heldAgainstShrinking",
    },
  ],
};
