(** * Finding the sides of a cell

    Nothing is proved or trusted about [clipped_sides]: [Cell.v] checks what it returns.

    Exports [dome], a hemisphere or a vertical plane; [meet], the point on three domes; and
    [clipped_sides], the domes that bound a cell. *)

From Swancert Require Export Corner.
Local Open Scope Z_scope.

(** The points with t² + |ζ|² ≥ [dome_plane]/[curvature2]: those on or above a
    hemisphere or, if [curvature2] is 0, on one side of a vertical plane. *)
Record dome := Dome { curvature2 : Z; dome_plane : line }.

Definition clearance (d : dome) (v : vertex) : Z :=
  curvature2 d * level v - value (dome_plane d) (base v).

(** The point on all three, by Cramer's rule. *)
Definition meet '(Dome m (Line a b c)) '(Dome hm (Line ha hb hc)) '(Dome km (Line ka kb kc)) :=
  let ab := ha * kb - hb * ka in let ac := ha * kc - hc * ka in let bc := hb * kc - hc * kb in
  let am := ha * km - hm * ka in let bm := hb * km - hm * kb in let cm := hc * km - hm * kc in
  Vertex (Point (m * bc + b * cm - c * bm) (c * am - m * ac - a * cm) (m * ab + a * bm - b * am))
         (a * bc - b * ac + c * ab).

(** The sides, anticlockwise, each with the corner at which it ends. *)
Definition polygon : Type := list (dome * vertex).

Definition polygon_of (d : dome) (sides : list dome) : polygon :=
  map (fun '(h, k) => (h, meet d h k)) (around sides).

Fixpoint clip_from (d cut : dome) (starts_inside : bool) (shape : polygon) : polygon :=
  match shape with
  | [] => []
  | (h, v) as side :: rest =>
    let ends_inside := 0 <? clearance cut v in
    let rest := clip_from d cut ends_inside rest in
    match starts_inside, ends_inside with
    | true, true => side :: rest
    | true, false => (h, meet d h cut) :: rest
    | false, true => (cut, meet d cut h) :: side :: rest
    | false, false => rest
    end
  end.

(** The part of [shape] on or above [cut]; empty if it has no area. *)
Definition clip (d : dome) (shape : polygon) (cut : dome) : polygon :=
  match shape with
  | [] => []
  | side :: _ =>
    if all (fun '(_, v) => 0 <=? clearance cut v) shape then shape
    else clip_from d cut (0 <? clearance cut (snd (last shape side))) shape
  end.

Definition clipped_sides (d : dome) (frame cuts : list dome) : list dome :=
  map fst (fold_left (clip d) cuts (polygon_of d frame)).
