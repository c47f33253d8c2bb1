(** * The floor: the listed pairs are the faces over Q, and the value of S *)

From Swancert Require Import Certificate Cell Symmetry.
Local Open Scope Z_scope.

Definition select {A} (l : list A) (positions : list Z) : list A :=
  flat_map (fun i => match nth_error l (Z.to_nat i) with Some x => [x] | None => [] end) positions.

Lemma select_map {A B} (f : A -> B) l positions :
  select (map f l) positions = map f (select l positions).
Proof.
  induction positions as [|i rest IH]; [easy|]. unfold select in *. cbn [flat_map].
  rewrite map_app, IH, nth_error_map. now destruct (nth_error l _).
Qed.

Lemma in_select {A} (l : list A) positions x : In x (select l positions) -> In x l.
Proof.
  intros (i & _ & H)%in_flat_map. destruct (nth_error l _) eqn:E; [|easy].
  destruct H as [<- | []]. eapply nth_error_In, E.
Qed.

Lemma has_maximum {A} (f : A -> R) l : l <> [] ->
  exists a, In a l /\ forall b, In b l -> (f b <= f a)%R.
Proof.
  induction l as [|a [|a' l] IH]; [easy | |]; intros _.
  - exists a. split; [now left|]. intros b [<- | []]. lra.
  - destruct IH as (m & Hm & Hmax); [easy|]. destruct (Rle_dec (f a) (f m)).
    + exists m. split; [now right|]. intros b [<- | Hb]; auto.
    + exists a. split; [now left|]. intros b [<- | Hb%Hmax]; lra.
Qed.

Definition hash_vertex '(Vertex (Point x y w) _) : positive :=
  Z.to_pos (Z.abs (x + 1025 * (y + 1025 * w))).

Definition same_vertex '(Vertex (Point x y w) c) '(Vertex (Point x' y' w') c') : bool :=
  x =? x' &&> y =? y' &&> w =? w' &&> c =? c'.

Lemma same_vertex_sound v v' : same_vertex v v' = true -> v = v'.
Proof.
  destruct v as [[] ?], v' as [[] ?]. unfold same_vertex. rewrite !both, !Z.eqb_eq.
  now intros (-> & -> & -> & ->).
Qed.

Section Floor.
Context (D : Z) {HD : Imaginary D} (entries : list covering_pair) (swan2 : Z).

Definition check_pairs : bool :=
  let count := Z.of_nat (length entries) in
  all (fun '(Pair (lambda, mu) positions) =>
    0 <? norm D mu &&> norm D mu <=? swan2 &&> is_coprime D lambda mu &&>
    all (fun i => 0 <=? i &&> i <? count) positions) entries &&>
  any (fun entry => norm D (snd (pair_of entry)) =? swan2) entries.

Definition check_cells : bool :=
  let domes := map (dome_of D) (map pair_of entries) in
  let cells := map (fun entry =>
    cell_vertices D (dome_of D (pair_of entry)) (select domes (neighbours entry))) entries in
  all (fun cell => if cell : option _ then true else false) cells &&>
  all_once hash_vertex same_vertex (check_vertex D)
    (flat_map (fun cell => match cell with Some vertices => vertices | None => [] end) cells).

Definition check_floor : bool := check_pairs &&> check_cells.

Hypothesis accepted : check_floor = true.
Let pairs := map pair_of entries.

Lemma listed_pair p : In p pairs -> hemisphere D p /\ norm D (snd p) <= swan2.
Proof.
  intros ([[lambda mu] positions] & <- & Hin)%in_map_iff.
  pose proof accepted as [[H _]%both _]%both. rewrite all_spec in H. apply H in Hin.
  rewrite !both in Hin. destruct Hin as (Hpos & Hle & Hcoprime%is_coprime_sound & _).
  cbn [pair_of snd]. repeat split; [|easy | lia]. intros ->. now rewrite norm_of_Z in Hpos.
Qed.

Lemma largest_pair : exists p, In p pairs /\ norm D (snd p) = swan2.
Proof.
  pose proof accepted as [[_ (entry & Hin & H)%any_spec]%both _]%both.
  exists (pair_of entry). split; [now apply in_map | lia].
Qed.

Lemma listed_cell p : In p pairs ->
  (exists zeta, in_Q D zeta /\ face_at D p zeta) /\
  (forall x y, in_frame D x y ->
     (forall q, In q pairs -> height D q x y <= height D p x y)%R -> highest D p x y).
Proof.
  intros Hp. pose proof (listed_pair p Hp) as [Hhemisphere _].
  apply in_map_iff in Hp as (entry & <- & Hin).
  pose proof accepted as [_ [Hcells Hvertices]%both]%both. rewrite all_spec in Hcells.
  apply (in_map (fun entry => cell_vertices D (dome_of D (pair_of entry))
                   (select (map (dome_of D) pairs) (neighbours entry)))) in Hin.
  specialize (Hcells _ Hin).
  destruct (cell_vertices D (dome_of D (pair_of entry)) _) as [vertices|] eqn:E; [|easy].
  rewrite select_map in E. apply (cell_vertices_sound D) in E as [Hface Hhighest]; [|easy | |].
  - split; [easy|]. intros x y Hframe H. apply Hhighest; [easy|]. intros q ?%in_select. auto.
  - now intros q ?%in_select%listed_pair.
  - intros v Hv. apply (check_vertex_sound D).
    apply (all_once_sound _ _ _ same_vertex_sound _ Hvertices), in_flat_map.
    now exists (Some vertices).
Qed.

(** Each point of Q is in the cell of the highest listed pair there, so no
    check that the cells tile Q is needed. *)
Lemma listed_highest x y : in_frame D x y -> exists p, In p pairs /\ highest D p x y.
Proof.
  intros Hframe. destruct (has_maximum (fun p => height D p x y) pairs) as (p & Hp & Hmax).
  - destruct largest_pair as (p & Hp & _). now intros E; rewrite E in Hp.
  - exists p. split; [easy|]. now apply listed_cell.
Qed.

Theorem check_floor_faces : faces_over_Q D pairs.
Proof.
  split; [apply listed_cell|]. intros q c. destruct (locate_onto D c) as (x & y & ->).
  intros (p & Hp & Hhighest)%(in_Q_locate D)%listed_highest Hface. exists p. split; [easy|].
  apply listed_pair in Hp as [Hp _]. intros zeta. destruct (locate_onto D zeta) as (x' & y' & ->).
  rewrite !(height2_locate D); [now apply (face_is_unique D p q x y) | apply Hface | easy].
Qed.

Theorem check_floor_swan : swan_number D (sqrt (IZR swan2)).
Proof.
  split.
  - destruct largest_pair as ([lambda mu] & ((zeta & _ & Hface) & _)%listed_cell & <-).
    exists lambda, mu. split; [now exists zeta | apply (magnitude_norm D)].
  - intros lambda mu [c Hface]. destruct (locate_onto D c) as (x & y & ->).
    assert (roofed D swan2 x y) as (p & Hp & Hbound & Hhighest).
    { apply (roofed_everywhere D). intros x' y' (p & []%listed_pair & ?)%listed_highest.
      now exists p. }
    rewrite (magnitude_norm D). apply root_le. etransitivity; [|exact Hbound].
    apply (same_height_norm D p (lambda, mu)); [easy | apply Hface |].
    now apply (face_is_unique D _ _ x y).
Qed.

End Floor.
