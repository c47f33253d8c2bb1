(** * One cell: its hemisphere is highest on all of it, and is a face

    The cell of a hemisphere is the part of Q over which none of its neighbours is higher.
    Exports [cell_vertices], which lists its vertices, and [cell_vertices_sound], which proves
    the title if there are vertices and no hemisphere passes above one. *)

From Swancert Require Export Faces Clip.
Local Open Scope Z_scope.

Definition same_dome (h k : dome) : bool :=
  curvature2 h =? curvature2 k &&> same_line (dome_plane h) (dome_plane k).

Lemma same_dome_sound h k : same_dome h k = true -> h = k.
Proof. destruct h, k. intros [H%Z.eqb_eq H'%same_line_sound]%both. cbn in *. congruence. Qed.

(** The half-plane over which [d] is on or above [h]. *)
Definition wall (d h : dome) : line :=
  difference (curvature2 d) (dome_plane d) (curvature2 h) (dome_plane h).

Lemma wall_value d h v : value (wall d h) v
  = curvature2 h * value (dome_plane d) v - curvature2 d * value (dome_plane h) v.
Proof. unfold wall, difference, value. cbn [la lb lc]. ring. Qed.

Lemma meet_corner d h k : let v := meet d h k in 0 < curvature2 d -> 0 < pw (base v) ->
  corner (wall d h) (wall d k) (base v) /\ value (dome_plane d) (base v) = curvature2 d * level v.
Proof.
  intros v Hm Hw. unfold corner.
  replace (turn _ _) with (curvature2 d * pw (base v)); [split; [repeat split; [nia | easy | |]|]|].
  all: subst v; clear; destruct d as [m [a b c]], h as [hm [ha hb hc]], k as [km [ka kb kc]];
    cbv [meet wall difference turn value curvature2 dome_plane base level la lb lc px py pw]; ring.
Qed.

Section Cell.
Context (D : Z) {HD : Imaginary D}.

Definition dome_of (p : O_K * O_K) : dome := Dome (norm D (snd p)) (plane D p).

(** The sides of Q. *)
Definition upright '(Line a b c) : dome := Dome 0 (Line (- a) (- b) (- c)).

(** A weighted mean of the corners. *)
Definition middle (vertices : list vertex) : point :=
  fold_left (fun s '(Vertex v _) => Point (px s + px v) (py s + py v) (pw s + pw v))
    vertices (Point 0 0 0).

(** [c] is in Q, strictly inside the sides and strictly under the hemisphere. *)
Definition is_interior (d : dome) (sides : list dome) (c : point) : bool :=
  let top := value (dome_plane d) c in
  0 <? pw c &&> all (fun h => 0 <=? value h c) (frame D) &&>
  all (fun h => curvature2 d * value (dome_plane h) c <? curvature2 h * top) sides &&>
  curvature2 d * norm D (px c, py c) <? pw c * top.

(** The vertices of the cell of [d] among [others]; none unless it has positive area. *)
Definition cell_vertices (d : dome) (others : list dome) : list vertex :=
  let fence := map upright (frame D) in
  let sides := clipped_sides d fence others in
  let vertices := map snd (polygon_of d sides) in
  if all (fun h => any (same_dome h) others ||> any (same_dome h) fence) sides &&>
     all (fun v => 0 <? pw (base v)) vertices &&> is_interior d sides (middle vertices)
  then vertices else [].

Context (allowed : Z -> Prop) (p : O_K * O_K) (p_member : member D allowed p).

Let inside (sides : list dome) (x y : R) : Prop :=
  forall h, In h sides -> (0 <= real_value (wall (dome_of p) h) x y)%R.

Lemma highest_inside sides x y : sides <> [] ->
  (forall v, In v (map snd (polygon_of (dome_of p) sides)) ->
     0 < pw (base v) /\ unbeaten D allowed v) ->
  inside sides x y -> highest D allowed p x y.
Proof.
  intros Hsides Hcorners Hinside q Hq. apply (above_spec D allowed); try easy.
  apply (settled_at_corners _ (map (wall (dome_of p)) sides));
    [now destruct sides | | intros ? (h & <- & ?)%in_map_iff; auto].
  intros h' k'. rewrite around_map. intros ([h k] & [= <- <-] & Hin)%in_map_iff.
  destruct (Hcorners (meet (dome_of p) h k)) as [Hw Hunbeaten].
  { unfold polygon_of. rewrite map_map. apply in_map_iff. now exists (h, k). }
  pose proof (norm_pos D _ (proj1 p_member)) as Hm. specialize (Hunbeaten q Hq).
  destruct (meet_corner (dome_of p) h k Hm Hw) as [Hcorner Hon]. eexists. split; [exact Hcorner|].
  change (above D p q) with (wall (dome_of p) (dome_of q)). rewrite wall_value, Hon.
  revert Hunbeaten. generalize (meet (dome_of p) h k). cbn [dome_of dome_plane curvature2].
  clear - Hm. nia.
Qed.

Lemma interior_face sides c : is_interior (dome_of p) sides c = true ->
  (forall x y, inside sides x y -> highest D allowed p x y) ->
  exists zeta, in_Q D zeta /\ face_of D allowed p zeta.
Proof.
  unfold is_interior. rewrite !both, !all_spec, !Z.ltb_lt.
  intros (Hw & Hframe & Hsides & Hunder) Hhighest. pose proof (IZR_lt _ _ Hw) as Hw'.
  exists (locate D (IZR (px c) / IZR (pw c)) (IZR (py c) / IZR (pw c))). split.
  - apply (in_Q_locate D), in_frame_lines. intros h H%Hframe%Z.leb_le%IZR_le.
    rewrite value_at_point by easy. now apply Rle_mult_inv_pos.
  - apply (face_of_locate D). split; [easy|].
    eapply near_both; [apply (near_raised D p) |
      apply near_all with (l := sides)
        (P := fun h x y => (0 <= real_value (wall (dome_of p) h) x y)%R) | cbv beta; auto].
    + pose proof (curvature_pos D _ p p_member). cbn [dome_of dome_plane curvature2] in Hunder.
      apply IZR_lt in Hunder. rewrite !mult_IZR in Hunder.
      replace (height _ _ _ _) with
        ((IZR (pw c) * IZR (value (plane D p) c) - IZR (norm D (snd p)) * IZR (norm D (px c, py c)))
         / (IZR (norm D (snd p)) * IZR (pw c) * IZR (pw c)))%R.
      * apply Rdiv_lt_0_compat; [lra | now repeat apply Rmult_lt_0_compat].
      * unfold height, real_norm. rewrite value_at_point by easy. unfold norm at 2.
        push_IZR. field. lra.
    + intros h H%Hsides%Z.ltb_lt. apply (near_inside D). rewrite value_at_point by easy.
      apply Rdiv_lt_0_compat; [|easy]. apply IZR_lt. rewrite wall_value. clear - H. lia.
Qed.

Lemma wall_upright h x y :
  (0 <= real_value h x y -> 0 <= real_value (wall (dome_of p) (upright h)) x y)%R.
Proof.
  pose proof (curvature_pos D _ p p_member). destruct h as [a b c]. unfold real_value.
  cbn [wall upright difference dome_of curvature2 dome_plane la lb lc]. push_IZR. nra.
Qed.

Theorem cell_vertices_sound others :
  let vertices := cell_vertices (dome_of p) others in
  vertices <> [] -> (forall v, In v vertices -> unbeaten D allowed v) ->
  (exists zeta, in_Q D zeta /\ face_of D allowed p zeta) /\
  (forall x y, in_frame D x y -> inside others x y -> highest D allowed p x y).
Proof.
  unfold cell_vertices. generalize (clipped_sides (dome_of p) (map upright (frame D)) others).
  intros sides. cbv zeta. destruct (all _ sides &&> _) eqn:H; [|easy]. intros Hsome Hunbeaten.
  rewrite !both, !all_spec in H. destruct H as (Hwalls & Hcorners & Hinterior).
  assert (forall x y, inside sides x y -> highest D allowed p x y) as Hhighest.
  { intros x y. apply highest_inside; [now intros -> |]. intros v Hv.
    split; [apply Z.ltb_lt|]; auto. }
  split; [eapply interior_face; eauto|]. intros x y Hframe Hbelow. apply Hhighest.
  intros h [H | H]%Hwalls%either; apply any_spec in H as (k & Hk & ->%same_dome_sound); [auto|].
  apply in_map_iff in Hk as (h & <- & Hh). now apply wall_upright, (in_frame_lines D).
Qed.

End Cell.
