(** * The joined faces cut out each face

    Exports [edges_settle]: each mirror image of each face over Q is [settled]. The order on cusps
    belongs to no real point, so the argument is by Farkas's lemma. The wall against any hemisphere
    is a combination, with coefficients that are not negative, of a constant and of two walls that
    meet at a corner. A [cone] is a set of vectors that is closed under such combinations. *)

From Swancert Require Export Products.
Local Open Scope Z_scope.

Record cone (P : vec -> Prop) : Prop := {
  cone_blend : forall j u k v, P u -> P v -> 0 <= j -> 0 <= k -> P (blend j u k v);
  cone_times : forall k u, 0 < k -> P (times k u) <-> P u;
  cone_infinity : P infinity;
}.

Section Edges.
Context {D : Z} {HD : Imaginary D}.

(** The vector whose values are a positive multiple of those of an affine function. *)
Definition lift (h : line) : vec :=
  Vec ((4 * n D - e D * e D) * lc h) (e D * lb h - 2 * n D * la h) (e D * la h - 2 * lb h) 0.

Lemma cone_wall P j A k B : cone P -> 0 < j -> 0 < k ->
  P (lift (wall (dome_at D j A) (dome_at D k B))) <-> P (gap B A).
Proof.
  intros HP Hj Hk. rewrite <- (cone_times P HP ((4 * n D - e D * e D) * j * k) (gap B A)).
  - apply eq_subrelation; [exact _|]. f_equal. clear. destruct A, B.
    cbv [lift wall difference dome_at curvature2 dome_plane la lb lc gap depth].
    vectors. f_equal; ring.
  - rewrite discriminant_eq. pose proof negative. repeat apply Z.mul_pos_pos; lia.
Qed.

Lemma cone_at_corners P f sides : cone P -> sides <> [] ->
  (forall h k, In (h, k) (around sides) -> exists v, corner h k v /\ 0 <= value f v) ->
  (forall h, In h sides -> P (lift h)) -> P (lift f).
Proof.
  intros HP Hsides Hcorners Hinside. apply NNPP. intros Hnot.
  apply (between_two_sides f sides Hsides).
  intros h k Hin. destruct (Hcorners h k Hin) as (v & (Hturn & Hw & Eh & Ek) & Hf). split; [easy|].
  apply in_around in Hin as [Hh%Hinside Hk%Hinside]. intros [Hhf Hfk].
  apply Hnot, (cone_times P HP (turn h k * pw v)); [now apply Z.mul_pos_pos|].
  replace (times _ _) with (blend (pw v) (blend (turn f k) (lift h) (turn h f) (lift k))
    ((4 * n D - e D * e D) * (turn h k * value f v - turn f k * value h v - turn h f * value k v))
    infinity) by (clear; unfold lift, turn, value; vectors; f_equal; ring).
  rewrite Eh, Ek, discriminant_eq, !Z.mul_0_r, !Z.sub_0_r. pose proof negative.
  apply HP; [now apply HP | apply HP | lia | repeat apply Z.mul_nonneg_nonneg; lia].
Qed.

Context (allowed : Z -> Prop) (ideals : list (Z * Z)) (pairs : list covering_pair) (swan2 : Z).
Hypothesis ideals_listed : lists_ideals D allowed ideals.
Hypothesis floor_checked : check_floor D ideals pairs swan2 = true.

Lemma pair_is_member p positions : In (Pair p positions) pairs -> member D allowed p.
Proof.
  intros H%(in_map pair_of). now apply (listed_pair D ideals pairs swan2 allowed ideals_listed).
Qed.

(** Nothing is higher at a point of the floor's own cell. *)
Lemma unbeaten_on_cell listed p positions v :
  table_of pairs = Some listed -> In (Pair p positions) pairs -> 0 < pw (base v) ->
  value (plane D p) (base v) = norm D (snd p) * level v ->
  all (fun h => 0 <=? value h (base v)) (frame D) = true ->
  all (fun h => 0 <=? clearance h v) (select (domes_of D listed) positions) = true ->
  unbeaten D allowed v.
Proof.
  rewrite !all_spec. intros E Hin Hw Hon Hframe Hneighbours q Hq.
  pose proof (pair_is_member _ _ Hin) as Hp. pose proof (norm_pos D _ (proj1 Hp)) as Hm.
  set (x := (IZR (px (base v)) / IZR (pw (base v)))%R).
  set (y := (IZR (py (base v)) / IZR (pw (base v)))%R).
  assert (forall h, (0 <= real_value h x y)%R <-> 0 <= value h (base v)) as Hsign.
  { intros h. unfold x, y. rewrite value_at_point by easy.
    pose proof (Rinv_0_lt_compat _ (IZR_lt _ _ Hw)) as H. clear - H. unfold Rdiv.
    split; [intros ?; apply le_IZR | intros ?%IZR_le]; nra. }
  assert (forall h, 0 <= value (wall (dome_of D p) h) (base v) <-> 0 <= clearance h v) as Hwall.
  { intros h. rewrite wall_value, <- (Z.mul_nonneg_cancel_l _ (clearance h v) Hm).
    cbn [dome_of dome_plane curvature2]. rewrite Hon. unfold clearance. clear. lia. }
  apply Z.le_0_sub, (Hwall (dome_of D q)), Hsign, (above_spec D allowed p q); [easy.. |].
  apply (cell_of_neighbours D ideals pairs swan2 allowed ideals_listed floor_checked
    listed p positions); try easy.
  - apply (in_frame_lines D). intros h H%Hframe%Z.leb_le. now apply Hsign.
  - intros h H%Hneighbours%Z.leb_le. now apply Hsign, Hwall.
Qed.

Lemma check_face_sound listed found p positions P : let A := cusp_of_pair D p in
  table_of pairs = Some listed -> In (Pair p positions) pairs ->
  check_face D ideals (domes_of D listed) found (Pair p positions) = true -> cone P ->
  (forall B, In B (joined_in_every_mirror D found A) -> P (gap B A)) ->
  forall Q, admitted D allowed Q -> 0 < vm Q -> P (gap Q A).
Proof.
  intros A E Hin H HP Hjoined Q HQ HmQ. pose proof (pair_is_member _ _ Hin) as [Hp _].
  pose proof (pair_norm_pos D p Hp) as Hj. apply (norm_pos D) in Hp.
  pose proof (dome_of_cusp D p A (hermitian_cusp D p Hj)) as Ep.
  destruct (admitted_dome D _ _ HQ HmQ) as (q & k & Hk & Hq & Eq).
  apply (cone_wall P _ _ _ _ HP Hj Hk). rewrite <- Ep, <- Eq. unfold check_face in H. fold A in H.
  set (sides := clipped_sides _ _ _) in H. clearbody sides. cbv zeta in H.
  rewrite !both, !all_spec in H. destruct H as (Hsome & Hsides & Hcorners).
  apply (cone_at_corners P _ (map (wall (dome_of D p)) sides) HP); [now destruct sides | |].
  - intros h' h''. rewrite around_map. intros ([h l] & [= <- <-] & Hhl)%in_map_iff.
    apply (in_map (fun '(h, l) => (h, meet (dome_of D p) h l))), Hcorners in Hhl.
    apply both in Hhl as [Hw%Z.ltb_lt Hv].
    destruct (meet_corner (dome_of D p) h l Hp Hw) as [Hcorner Hon].
    eexists. split; [exact Hcorner|]. set (v := meet _ h l) in *. clearbody v.
    assert (unbeaten D allowed v) as Hunbeaten.
    { apply either in Hv as [[? ?]%both | Hv]; [now apply (unbeaten_on_cell listed p positions)|].
      now apply (check_vertex_sound D allowed ideals). }
    specialize (Hunbeaten q Hq). rewrite wall_value, Hon. cbn [dome_of dome_plane curvature2].
    clear - Hunbeaten Hp. nia.
  - intros ? (h & <- & Hh%Hsides)%in_map_iff.
    apply any_spec in Hh as (? & (B & <- & HB)%in_map_iff & ->%same_dome_sound). rewrite Ep.
    apply cone_wall; auto with zarith.
Qed.

End Edges.

Section Settled.
Context {D : Z} {HD : Imaginary D} {G : matrix_group} {setting : Setting D G}.
Context {is_standard : Standard setting}.

Lemma slide_back t u : slide D (opp t) (slide D t u) = u.
Proof. rewrite slide_slide. replace (add _ t) with (of_Z 0) by identity. apply slide_zero. Qed.

Lemma joined_in_mirror found m A B : each joined found -> In m mirrors ->
  In B (joined_in_every_mirror D found A) -> joined (mirrored D m A) (mirrored D m B).
Proof.
  intros Hfound Hm [_ H]%filter_In. rewrite all_spec in H.
  apply (in_map (fun m => (m, joined_to D found (mirrored D m A)))), H in Hm.
  apply any_spec in Hm as (? & (C & <- & HC)%in_map_iff & ->%same_vec_spec).
  apply (each_found _ _ _ _ Hfound), (joined_slide (opp (centring (mirrored D m A)))) in HC.
  now rewrite slide_back in HC.
Qed.

Lemma gap_mirrored m A B : mirrored D m (gap A B) = gap (mirrored D m A) (mirrored D m B).
Proof. unfold gap, depth. now rewrite !mirrored_blend, mirrored_infinity, !vm_mirrored. Qed.

Theorem edges_settle pairs swan2 found entry m : fundamental D ->
  lists_ideals D (allowed_norm D G) (ideals_of D G) ->
  check_floor D (ideals_of D G) pairs swan2 = true ->
  each joined found -> check_edges D (ideals_of D G) pairs found = true ->
  In entry pairs -> In m mirrors -> settled (mirrored D m (cusp_of_pair D (pair_of entry))).
Proof.
  unfold check_edges. intros Hfield Hideals Hfloor Hfound H Hin Hm g Hg Hjoined q Hq Hraised.
  destruct (table_of pairs) as [listed|] eqn:E; [|easy]. rewrite all_spec in H.
  destruct entry as [p positions]. cbn [pair_of] in *. apply not_higher.
  rewrite <- (mirrored_twice D m (cusp_of D q)), <- gap_mirrored.
  apply (check_face_sound _ _ _ _ Hideals Hfloor listed found p positions
    (fun u => not_negative_at D g (mirrored D m u)) E Hin (H _ Hin)).
  - split.
    + intros j u k v. rewrite mirrored_blend. apply not_negative_blend.
    + intros k u. rewrite mirrored_times. apply not_negative_scaled.
    + rewrite mirrored_infinity. now apply (infinity_not_negative D g G).
  - intros B HB. rewrite gap_mirrored. now apply not_higher, Hjoined, (joined_in_mirror found).
  - now apply admitted_mirrored, cusp_admitted.
  - now rewrite vm_mirrored.
Qed.

End Settled.
