(** * A comparison on a convex polygon is settled at its corners

    Exports [line] and [point], with integer coordinates, and [settled_at_corners]: an affine
    function that is negative at no corner is negative nowhere in the polygon. *)

From Swancert Require Export Magnitude.
Local Open Scope Z_scope.

(** [Line a b c] is the function ax + by + c, or the half-plane where it is
    not negative. [Point x y w] is (x/w, y/w). *)
Record line := Line { la : Z; lb : Z; lc : Z }.
Record point := Point { px : Z; py : Z; pw : Z }.

Definition value (h : line) (v : point) : Z := px v * la h + py v * lb h + pw v * lc h.
Definition real_value (h : line) (x y : R) : R := (IZR (la h) * x + IZR (lb h) * y + IZR (lc h))%R.

(** Positive when the boundary turns left from [h] to [k]. *)
Definition turn (h k : line) : Z := la h * lb k - lb h * la k.

Definition same_line (h k : line) : bool := la h =? la k &&> lb h =? lb k &&> lc h =? lc k.

Lemma same_line_sound h k : same_line h k = true -> h = k.
Proof.
  destruct h, k. unfold same_line. rewrite !both, !Z.eqb_eq. cbn. now intros (-> & -> & ->).
Qed.

(** Each element with the next one, and the last with the first. *)
Definition around {A} (l : list A) : list (A * A) :=
  match l with [] => [] | first :: rest => combine l (rest ++ [first]) end.

Lemma in_around {A} (l : list A) h k : In (h, k) (around l) -> In h l /\ In k l.
Proof.
  destruct l as [|first rest]; [easy|]. intros H. split; [exact (in_combine_l _ _ _ _ H)|].
  apply in_combine_r, in_app_or in H. cbn in *. tauto.
Qed.

Lemma around_map {A B} (f : A -> B) l :
  around (map f l) = map (fun '(h, k) => (f h, f k)) (around l).
Proof.
  destruct l as [|first rest]; [easy|]. cbn [around map]. generalize first at 1 3.
  induction rest as [|next rest IH]; intros start; [easy|]. cbn [map app combine].
  f_equal. apply IH.
Qed.

Lemma around_transitive {A} (T : A -> A -> Prop) first rest :
  (forall a b c, T a b -> T b c -> T a c) ->
  (forall h k, In (h, k) (around (first :: rest)) -> T h k) -> T first first.
Proof.
  intros Htrans. unfold around. generalize first at 1 3.
  induction rest as [|next rest IH]; intros start H; [apply H; now left|].
  apply Htrans with next; [apply H; now left|]. apply IH. intros h k Hin. apply H. now right.
Qed.

Lemma value_at_point h v : 0 < pw v ->
  real_value h (IZR (px v) / IZR (pw v)) (IZR (py v) / IZR (pw v))
    = (IZR (value h v) / IZR (pw v))%R.
Proof. intros Hw%IZR_lt. unfold real_value, value. push_IZR. field. lra. Qed.

(** [h] and [k] turn left at [v]. *)
Definition corner (h k : line) (v : point) : Prop :=
  0 < turn h k /\ 0 < pw v /\ value h v = 0 /\ value k v = 0.

(** If the gradient of [f] lies between those of [h] and [k], then [f] is least
    at their corner. *)
Lemma least_at_corner f h k v x y :
  corner h k v -> 0 <= value f v -> 0 <= turn h f -> 0 <= turn f k ->
  (0 <= real_value h x y -> 0 <= real_value k x y -> 0 <= real_value f x y)%R.
Proof.
  intros (Hturn%IZR_lt & Hw%IZR_lt & Hh & Hk) Hf%IZR_le Hhf%IZR_le Hfk%IZR_le Hhx Hkx.
  assert (IZR (turn h k) * (IZR (pw v) * real_value f x y - IZR (value f v))
    = IZR (turn f k) * (IZR (pw v) * real_value h x y - IZR (value h v))
    + IZR (turn h f) * (IZR (pw v) * real_value k x y - IZR (value k v)))%R as E
    by (unfold real_value, value, turn; push_IZR; ring).
  rewrite Hh, Hk, !Rminus_0_r in E.
  assert (0 <= IZR (turn h k) * (IZR (pw v) * real_value f x y - IZR (value f v)))%R as H
    by (rewrite E; apply Rplus_le_le_0_compat; repeat apply Rmult_le_pos; lra).
  clear - H Hturn Hw Hf.
  assert (0 <= IZR (pw v) * real_value f x y - IZR (value f v))%R by nra. nra.
Qed.

(** A closed boundary that always turns left passes every direction, so the
    gradient of [f] lies between those of two consecutive sides. *)
Lemma between_two_sides f sides : sides <> [] ->
  ~ forall h k, In (h, k) (around sides) -> 0 < turn h k /\ ~ (0 <= turn h f /\ 0 <= turn f k).
Proof.
  intros Hsides Hturns. destruct sides as [|first rest]; [easy|].
  set (avoids h k := (0 <= turn h f -> 0 < turn k f /\ 0 < turn h k) /\
                     (turn k f <= 0 -> turn h f < 0 /\ 0 < turn h k)).
  enough (avoids first first) as H by (unfold avoids, turn in H; lia).
  apply (around_transitive avoids first rest); unfold avoids.
  - clear. intros a b c.
    assert (turn a c * turn b f = turn a b * turn c f + turn b c * turn a f) as E
      by (unfold turn; ring).
    intros [H1 H2] [H3 H4]. split; intros H.
    + destruct (H1 H), H3; [lia|]. clear H1 H2 H4. nia.
    + destruct (H4 H), H2; [lia|]. clear H1 H3 H4. nia.
  - intros h k H%Hturns. clear - H. unfold turn in *. lia.
Qed.

Theorem settled_at_corners f sides x y :
  sides <> [] ->
  (forall h k, In (h, k) (around sides) -> exists v, corner h k v /\ 0 <= value f v) ->
  (forall h, In h sides -> 0 <= real_value h x y)%R -> (0 <= real_value f x y)%R.
Proof.
  intros Hsides Hcorners Hinside. apply Rnot_lt_le. intros Hnegative.
  apply (between_two_sides f sides Hsides). intros h k Hin.
  destruct (Hcorners h k Hin) as (v & Hv & Hf). split; [apply Hv|].
  apply in_around in Hin as [Hh%Hinside Hk%Hinside]. intros [Hhf Hfk].
  pose proof (least_at_corner f h k v x y Hv Hf Hhf Hfk Hh Hk). lra.
Qed.
