(** * Finding the sides of a cell

    Nothing here is proved or trusted: [Cell.v] checks what it returns. *)

From Swancert Require Import Polygon.
Local Open Scope Z_scope.

Definition meet (h k : line) : point :=
  Point (lb h * lc k - lc h * lb k) (lc h * la k - la h * lc k) (turn h k).

(** The sides, anticlockwise, each with the corner at which it ends. *)
Definition polygon : Type := list (line * point).

Definition polygon_of (sides : list line) : polygon :=
  map (fun '(h, k) => (h, meet h k)) (around sides).

(** The part of [shape] in the half-plane [cut]; empty if it has no area. *)
Definition clip (shape : polygon) (cut : line) : polygon :=
  let signed := map (fun side => (side, value cut (snd side))) shape in
  if all (fun '(_, at_end) => 0 <=? at_end) signed then shape else
  flat_map (fun '((_, at_start), ((h, v), at_end)) =>
      match 0 <? at_start, 0 <? at_end with
      | true, true => [(h, v)]
      | true, false => [(h, meet h cut)]
      | false, true => [(cut, meet cut h); (h, v)]
      | false, false => []
      end)
    (around signed).

Definition clipped_sides (frame cuts : list line) : list line :=
  map fst (fold_left clip cuts (polygon_of frame)).
