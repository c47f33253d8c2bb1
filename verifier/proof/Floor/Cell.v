(** * One cell: its hemisphere is highest on all of it, and is a face *)

From Swancert Require Export Faces.
From Swancert Require Import Clip.
Local Open Scope Z_scope.

(** A pair with its |μ|² and its plane, computed once. *)
Record dome := Dome { dome_pair : O_K * O_K; curvature2 : Z; dome_plane : line }.

Section Cell.
Context (D : Z) {HD : Imaginary D}.

Definition dome_of (p : O_K * O_K) : dome := Dome p (norm D (snd p)) (plane D p).

Definition wall (d d' : dome) : line :=
  difference (curvature2 d) (dome_plane d) (curvature2 d') (dome_plane d').

(** The point of [d] over the meeting of [h] and [k], in lowest terms so that
    neighbouring cells find the same numbers. *)
Definition vertex_over (d : dome) (h k : line) : vertex :=
  let 'Point x y w := meet h k in
  let g := Z.gcd x (Z.gcd y w) in
  let v := Point (x / g) (y / g) (w / g) in
  let top := value (dome_plane d) v in
  let g := Z.gcd top (curvature2 d) in
  let m := curvature2 d / g in
  Vertex (Point (m * px v) (m * py v) (m * pw v)) (top / g).

Definition is_corner (d : dome) '((h, k, v) : line * line * vertex) : bool :=
  0 <? turn h k &&> 0 <? pw (base v) &&> value h (base v) =? 0 &&> value k (base v) =? 0 &&>
  value (dome_plane d) (base v) =? curvature2 d * level v.

(** A weighted mean of the corners. *)
Definition middle (vertices : list vertex) : point :=
  fold_left (fun s '(Vertex v _) => Point (px s + px v) (py s + py v) (pw s + pw v))
    vertices (Point 0 0 0).

(** [c] is in Q, strictly inside the sides and strictly under the hemisphere. *)
Definition is_interior (d : dome) (sides : list line) (c : point) : bool :=
  0 <? pw c &&> all (fun h => 0 <=? value h c) (frame D) &&>
  all (fun h => 0 <? value h c) sides &&>
  curvature2 d * norm D (px c, py c) <? pw c * value (dome_plane d) c.

(** The vertices of the cell of [d] among [others], if it has positive area. *)
Definition cell_vertices (d : dome) (others : list dome) : option (list vertex) :=
  let walls := map (wall d) others in
  let sides := clipped_sides (frame D) walls in
  let corners := map (fun '(h, k) => (h, k, vertex_over d h k)) (around sides) in
  let vertices := map snd corners in
  if all (fun h => any (same_line h) (walls ++ frame D)) sides &&>
     all (is_corner d) corners &&> is_interior d sides (middle vertices)
  then Some vertices else None.

Lemma highest_inside p sides :
  hemisphere D p -> sides <> [] ->
  (forall h k, In (h, k) (around sides) ->
     exists v, is_corner (dome_of p) (h, k, v) = true /\ unbeaten D v) ->
  forall x y, (forall h, In h sides -> 0 <= real_value h x y)%R -> highest D p x y.
Proof.
  intros Hp Hsides Hcorners x y Hinside q Hq. apply (above_spec D); try easy.
  apply (settled_at_corners _ sides); try easy.
  intros h k (v & Hv & Hunbeaten)%Hcorners. exists (base v). specialize (Hunbeaten q Hq).
  unfold is_corner in Hv. rewrite !both, !Z.ltb_lt, !Z.eqb_eq in Hv.
  destruct Hv as (? & ? & ? & ? & Hon). split; [easy|]. cbn [dome_of dome_plane curvature2] in Hon.
  replace (value _ _) with (norm D (snd q) * value (plane D p) (base v)
                            - norm D (snd p) * value (plane D q) (base v))
    by (unfold above, difference, value; cbn [la lb lc]; ring).
  rewrite Hon. pose proof (norm_nonneg D (snd p)) as Hm. clear - Hm Hunbeaten. nia.
Qed.

Lemma interior_face p sides c :
  hemisphere D p -> is_interior (dome_of p) sides c = true ->
  (forall x y, (forall h, In h sides -> 0 <= real_value h x y)%R -> highest D p x y) ->
  exists zeta, in_Q D zeta /\ face_at D p zeta.
Proof.
  unfold is_interior. rewrite !both, !all_spec, !Z.ltb_lt. cbn [dome_of dome_plane curvature2].
  intros Hp (Hw & Hframe & Hsides & Hunder) Hhighest. pose proof (IZR_lt _ _ Hw) as Hw'.
  exists (locate D (IZR (px c) / IZR (pw c)) (IZR (py c) / IZR (pw c))). split.
  - apply (in_Q_locate D), in_frame_lines. intros h H%Hframe%Z.leb_le%IZR_le.
    rewrite value_at_point by easy. now apply Rle_mult_inv_pos.
  - apply (face_at_locate D). split; [easy|].
    eapply near_both; [apply (near_raised D p) |
      apply near_all with (l := sides) (P := fun h x y => (0 <= real_value h x y)%R) | cbn; auto].
    + pose proof (curvature_pos D p Hp). apply IZR_lt in Hunder. rewrite !mult_IZR in Hunder.
      replace (height _ _ _ _) with
        ((IZR (pw c) * IZR (value (plane D p) c) - IZR (norm D (snd p)) * IZR (norm D (px c, py c)))
         / (IZR (norm D (snd p)) * IZR (pw c) * IZR (pw c)))%R.
      * apply Rdiv_lt_0_compat; [lra | now repeat apply Rmult_lt_0_compat].
      * unfold height, real_norm. rewrite value_at_point by easy. unfold norm at 2.
        push_IZR. field. lra.
    + intros h H%Hsides%Z.ltb_lt%IZR_lt. apply (near_inside D).
      rewrite value_at_point by easy. now apply Rdiv_lt_0_compat.
Qed.

Theorem cell_vertices_sound p others vertices :
  hemisphere D p -> (forall q, In q others -> hemisphere D q) ->
  cell_vertices (dome_of p) (map dome_of others) = Some vertices ->
  (forall v, In v vertices -> unbeaten D v) ->
  (exists zeta, in_Q D zeta /\ face_at D p zeta) /\
  (forall x y, in_frame D x y ->
     (forall q, In q others -> height D q x y <= height D p x y)%R -> highest D p x y).
Proof.
  intros Hp Hothers. unfold cell_vertices. generalize (clipped_sides (frame D)
    (map (wall (dome_of p)) (map dome_of others))). intros sides.
  destruct (all _ sides &&> _) eqn:H; [|easy]. intros [= <-] Hunbeaten.
  rewrite !both, !all_spec in H. destruct H as (Hwalls & Hcorners & Hinterior).
  assert (forall x y, (forall h, In h sides -> 0 <= real_value h x y)%R -> highest D p x y)
    as Hhighest.
  { apply highest_inside; [easy | now intros -> |]. intros h k Hin.
    apply (in_map (fun '(h, k) => (h, k, vertex_over (dome_of p) h k))) in Hin.
    eexists. split; [apply Hcorners, Hin | apply Hunbeaten, (in_map snd _ _ Hin)]. }
  split; [eapply interior_face; eauto|]. intros x y Hframe Hbelow. apply Hhighest.
  intros h (k & [Hk | Hk]%in_app_or & ->%same_line_sound)%Hwalls%any_spec.
  - rewrite map_map in Hk. apply in_map_iff in Hk as (q & <- & Hq).
    apply (above_spec D p q); auto.
  - now apply (in_frame_lines D).
Qed.

End Cell.
