(** * The floor: the listed pairs are the faces over Q, and the value of S

    Exports the test [check_floor], for either group, and what follows from it:
    [check_floor_faces] and [check_floor_swan]. *)

From Swancert Require Import Certificate Table Cell Symmetry.
Local Open Scope Z_scope.

Lemma has_maximum {A} (f : A -> R) l : l <> [] ->
  exists a, In a l /\ forall b, In b l -> (f b <= f a)%R.
Proof.
  induction l as [|a [|a' l] IH]; [easy | |]; intros _.
  - exists a. split; [now left|]. intros b [<- | []]. lra.
  - destruct IH as (m & Hm & Hmax); [easy|]. destruct (Rle_dec (f a) (f m)).
    + exists m. split; [now right|]. intros b [<- | Hb]; auto.
    + exists a. split; [now left|]. intros b [<- | Hb%Hmax]; lra.
Qed.

Definition same_vertex '(Vertex (Point x y w) c) '(Vertex (Point x' y' w') c') : bool :=
  x * w' =? x' * w &&> y * w' =? y' * w &&> c * w' =? c' * w &&> 0 <? w &&> 0 <? w'.

Lemma same_vertex_sound D allowed v v' :
  same_vertex v v' = true -> unbeaten D allowed v' -> unbeaten D allowed v.
Proof.
  destruct v as [[x y w] c], v' as [[x' y' w'] c']. unfold same_vertex.
  rewrite !both, !Z.eqb_eq, !Z.ltb_lt. intros (Hx & Hy & Hc & Hw & Hw') H q Hq%H. clear H.
  revert Hq. generalize (plane D q) (norm D (snd q)). intros [a b d] m.
  cbv [value base level px py pw la lb lc]. intros H%(Z.mul_le_mono_pos_r _ _ w Hw).
  apply (Z.mul_le_mono_pos_r _ _ w' Hw').
  apply (f_equal (Z.mul a)) in Hx. apply (f_equal (Z.mul b)) in Hy. apply (f_equal (Z.mul m)) in Hc.
  lia.
Qed.

Section Floor.
Context (D : Z) {HD : Imaginary D} (ideals : list (Z * Z)).
Context (entries : list covering_pair) (swan2 : Z).

Definition check_pairs : bool :=
  let count := size entries in
  all (fun '(Pair p positions) =>
    let k := index D p in let m := norm D (snd p) in
    0 <? m &&> m <=? swan2 * k &&> any (fun ideal => fst ideal =? k) ideals &&>
    all (fun i => 0 <=? i &&> i <? count) positions) entries &&>
  any (fun '(Pair p _) => norm D (snd p) =? swan2 * index D p) entries.

(** The vertices of a cell, and its neighbours. *)
Definition cell : Type := list vertex * list Z.

Definition domes_of : table covering_pair -> table dome :=
  map_rows (fun entry => dome_of D (pair_of entry)).

Definition cells_of (listed : table covering_pair) : table cell :=
  let domes := domes_of listed in
  map_rows (fun '(Pair p positions) =>
    (cell_vertices D (dome_of D p) (select domes positions), positions)) listed.

(** A vertex that an earlier neighbour has too is left to that neighbour. *)
Definition check_cell (cells : table cell) (i : Z) '((vertices, positions) : cell) : bool :=
  let earlier := select cells (filter (fun j => 0 <=? j &&> j <? i) positions) in
  match vertices with [] => false | _ => true end &&>
  all (fun v => any (fun other => any (same_vertex v) (fst other)) earlier ||>
                check_vertex D ideals v) vertices.

Definition check_floor : bool :=
  check_pairs &&>
  match table_of entries with
  | Some listed => let cells := cells_of listed in all_rows (check_cell cells) cells
  | None => false
  end.

Context (allowed : Z -> Prop) (ideals_listed : lists_ideals D allowed ideals).

Lemma checked_cells cells : all_rows (check_cell cells) cells = true ->
  forall i vertices positions, In (i, (vertices, positions)) (rows cells) ->
  vertices <> [] /\ forall v, In v vertices -> unbeaten D allowed v.
Proof.
  intros Hall i. induction i as [i IH] using (well_founded_induction (Z.lt_wf 0)).
  intros vertices positions [Hsome H]%(all_rows_sound _ _ _ _ Hall)%both.
  split; [now intros ->|]. rewrite all_spec in H. intros v [Hshared | Hown]%H%either.
  - apply any_spec in Hshared as ([others ?] & (j & [_ Hj%both]%filter_In & Hrow)%in_select & Hv).
    apply any_spec in Hv as (v' & Hv' & Hsame). apply (same_vertex_sound _ _ _ _ Hsame).
    apply IH in Hrow; [now apply Hrow | clear - Hj; lia].
  - now apply (check_vertex_sound D _ ideals).
Qed.

Hypothesis accepted : check_floor = true.
Let pairs := map pair_of entries.

Lemma listed_pair p : In p pairs -> member D allowed p /\ (/ radius2 D p <= IZR swan2)%R.
Proof.
  intros ([p' positions] & <- & Hin)%in_map_iff. cbn [pair_of]. rename p' into p.
  pose proof accepted as [[H _]%both _]%both. rewrite all_spec in H.
  apply H in Hin. cbv zeta in Hin. rewrite !both, (index_spec D), Z.ltb_lt, Z.leb_le in Hin.
  destruct Hin as (Hpos & Hle%IZR_le & (ideal & Hideal%ideals_listed & E%Z.eqb_eq)%any_spec & _).
  assert (snd p <> of_Z 0) as Hmu by (intros E'; now rewrite E', norm_of_Z in Hpos).
  split; [split; [easy | now rewrite <- E]|].
  pose proof (IZR_lt _ _ (pair_norm_pos D p Hmu)). rewrite mult_IZR in Hle.
  unfold radius2. rewrite Rinv_div. apply Rmult_le_reg_r with (IZR (pair_norm D p)); [easy|].
  field_simplify; lra.
Qed.

Lemma largest_pair : exists p, In p pairs /\ (/ radius2 D p = IZR swan2)%R.
Proof.
  pose proof accepted as [[_ ([p ?] & Hin%(in_map pair_of) & H)%any_spec]%both _]%both.
  exists p. split; [easy|]. apply listed_pair in Hin as [[Hk%(pair_norm_pos D)%IZR_lt _] _].
  apply Z.eqb_eq in H. unfold radius2. rewrite Rinv_div, H, (index_spec D), mult_IZR.
  cbn [pair_of] in Hk. field. lra.
Qed.

(** A listed pair is a face, and is highest wherever in Q none of its neighbours is higher. *)
Lemma cell_of_neighbours listed p positions :
  table_of entries = Some listed -> In (Pair p positions) entries ->
  (exists zeta, in_Q D zeta /\ face_of D allowed p zeta) /\
  (forall x y, in_frame D x y ->
     (forall d, In d (select (domes_of listed) positions) ->
        0 <= real_value (wall (dome_of D p) d) x y)%R -> highest D allowed p x y).
Proof.
  intros E Hin. pose proof (listed_pair p (in_map pair_of _ _ Hin)) as [Hmember _].
  pose proof accepted as [_ Hcells]%both. rewrite E in Hcells. apply table_rows in E.
  rewrite <- E in Hin. apply in_map_iff in Hin as ([i ?] & [= ->] & Hin).
  edestruct (checked_cells _ Hcells i) as [Hsome Hunbeaten];
    [apply in_map_rows; now exists (Pair p positions)|].
  exact (cell_vertices_sound D allowed p Hmember _ Hsome Hunbeaten).
Qed.

Lemma listed_cell p : In p pairs ->
  (exists zeta, in_Q D zeta /\ face_of D allowed p zeta) /\
  (forall x y, in_frame D x y ->
     (forall q, In q pairs -> height D q x y <= height D p x y)%R -> highest D allowed p x y).
Proof.
  intros Hp. pose proof (listed_pair p Hp) as [Hmember _].
  assert (exists listed, table_of entries = Some listed) as [listed E]
    by (pose proof accepted as [_ H]%both; destruct (table_of entries); [eauto | easy]).
  apply in_map_iff in Hp as ([p' positions] & <- & Hin). cbn [pair_of] in *. rename p' into p.
  destruct (cell_of_neighbours listed p positions E Hin) as [Hface Hhighest].
  apply table_rows in E. split; [easy|]. intros x y Hframe H. apply Hhighest; [easy|].
  intros d (j & _ & (entry & Hentry%(in_map snd) & ->)%in_map_rows)%in_select.
  rewrite E in Hentry. apply (in_map pair_of) in Hentry.
  apply (above_spec D allowed p (pair_of entry)); [easy | now apply listed_pair | auto].
Qed.

(** Each point of Q is in the cell of the highest listed pair there, so no
    check that the cells tile Q is needed. *)
Lemma listed_highest x y : in_frame D x y -> exists p, In p pairs /\ highest D allowed p x y.
Proof.
  intros Hframe. destruct (has_maximum (fun p => height D p x y) pairs) as (p & Hp & Hmax).
  - destruct largest_pair as (p & Hp & _). now intros E; rewrite E in Hp.
  - exists p. split; [easy|]. now apply listed_cell.
Qed.

Theorem check_floor_faces : floor_of D allowed pairs.
Proof.
  split; [apply listed_cell|]. intros q c. destruct (locate_onto D c) as (x & y & ->).
  intros (p & Hp & Hhighest)%(in_Q_locate D)%listed_highest Hface. exists p. split; [easy|].
  apply listed_pair in Hp as [Hp _]. intros zeta. destruct (locate_onto D zeta) as (x' & y' & ->).
  rewrite !(height2_locate D allowed); [|apply Hface | easy].
  now apply (face_is_unique D allowed p q x y).
Qed.

Theorem check_floor_swan : swan_number_of D allowed (sqrt (IZR swan2)).
Proof.
  split.
  - destruct largest_pair as (p & ((zeta & _ & Hface) & _)%listed_cell & <-).
    exists p, zeta. split; [easy | apply (curvature_radius2 D allowed), Hface].
  - intros q c Hface. destruct (locate_onto D c) as (x & y & ->).
    assert (roofed D allowed (fun r => / r <= IZR swan2)%R x y) as (p & Hp & Hbound & Hhighest).
    { apply (roofed_everywhere D). intros x' y' (p & []%listed_pair & ?)%listed_highest.
      now exists p. }
    rewrite (curvature_radius2 D allowed) by apply Hface. apply sqrt_le_1_alt.
    rewrite <- (same_height_radius2 D allowed p q); [easy | easy | apply Hface |].
    now apply (face_is_unique D allowed _ _ x y).
Qed.

End Floor.
