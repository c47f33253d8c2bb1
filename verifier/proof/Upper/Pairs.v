(** * The lattice O² and its symplectic form

    The determinant λμ' - μλ' of two pairs lies in O. Its coefficient of ω is
    an alternating form of determinant 1 on O² = Z⁴. A frame is the first
    three vectors of a symplectic basis.

    Exports [vector], with [plus], [times] and [step]; [det] and its coefficient [skew];
    [frame], with the moves between frames; [inside], for a pair with both entries in an ideal;
    and the tactic [vector_identity]. *)

From Swancert Require Export Ideals.
Local Open Scope Z_scope.

Definition vector : Type := O_K * O_K.

Section Pairs.
Context (D : Z).

Definition plus (u v : vector) : vector := (add (fst u) (fst v), add (snd u) (snd v)).
Definition times (x : O_K) (v : vector) : vector := (mul D x (fst v), mul D x (snd v)).

(** w + jv *)
Definition step (w : vector) (j : Z) (v : vector) : vector := plus w (times (of_Z j) v).

Definition det (u v : vector) : O_K := sub (mul D (fst u) (snd v)) (mul D (snd u) (fst v)).
Definition skew (u v : vector) : Z := snd (det u v).

(** Both entries of [v] lie in [I]. *)
Definition inside (I : O_K -> Prop) (v : vector) : Prop := I (fst v) /\ I (snd v).

Definition unimodular (v : vector) : Prop := coprime D (fst v) (snd v).

Definition frame (b1 b2 b3 : vector) : Prop :=
  skew b1 b2 = 0 /\ skew b1 b3 = 0 /\ skew b2 b3 = 1 /\ exists b4, skew b1 b4 = 1.

End Pairs.

(** Replaces each vector and element of O in the goal by its coordinates. Unlike
    [coordinates], it stops on the variables of a section, which cannot be cleared. *)
Ltac entries :=
  repeat match goal with
  | v : vector |- _ => lazymatch goal with |- context [v] => destruct v end
  | x : O_K |- _ => lazymatch goal with |- context [x] => destruct x end
  end;
  cbv [skew det step plus times sub add opp mul conjugate norm of_Z fst snd].

(** Proves an identity between vectors, elements of O or integers. *)
Ltac vector_identity := clear; entries; repeat apply (f_equal2 pair); ring.

Section Frames.
Context (D : Z).

Lemma skew_self v : skew D v v = 0.
Proof. vector_identity. Qed.

Lemma skew_swap u v : skew D v u = - skew D u v.
Proof. vector_identity. Qed.

Lemma skew_step u w j v : skew D u (step D w j v) = skew D u w + j * skew D u v.
Proof. vector_identity. Qed.

Lemma skew_step_left u w j v : skew D (step D w j v) u = skew D w u + j * skew D v u.
Proof. vector_identity. Qed.

Lemma skew_times k u v : skew D u (times D (of_Z k) v) = k * skew D u v.
Proof. vector_identity. Qed.

Lemma frame_exists : exists b1 b2 b3, frame D b1 b2 b3.
Proof.
  exists ((1, 0), (0, 0)), ((0, 1), (0, 0)), ((0, 0), (1, 0)).
  repeat split; [.. | exists ((0, 0), (0, 1))]; vector_identity.
Qed.

Lemma frame_swap b1 b2 b3 : frame D b1 b2 b3 -> exists b4, frame D b2 b1 b4.
Proof.
  intros (H12 & H13 & H23 & b4 & H14). exists (step D b4 (- skew D b2 b4) b3).
  unfold frame. rewrite !skew_step, (skew_swap b1 b2), H12, H13, H14, H23.
  repeat split; [ring.. | now exists b3].
Qed.

Lemma frame_shear b1 b2 b3 j : frame D b1 b2 b3 -> frame D b1 (step D b2 j b1) b3.
Proof.
  intros (H12 & H13 & H23 & H14). unfold frame.
  rewrite skew_step, skew_step_left, skew_self, H12, H13, H23. repeat split; [ring.. | easy].
Qed.

Lemma frame_turn b1 b2 b3 j k :
  frame D b1 b2 b3 -> frame D b1 (step D (step D b3 j b1) k b2) (times D (of_Z (-1)) b2).
Proof.
  intros (H12 & H13 & H23 & H14). unfold frame.
  rewrite !skew_times, !skew_step, !skew_step_left, !skew_self, (skew_swap b2 b3), H12, H13, H23.
  repeat split; [ring.. | easy].
Qed.

(** ** Vectors inside an ideal *)

Lemma inside_combination I u v x y w :
  ideal D I -> inside I u -> inside I v -> w = plus (times D x u) (times D y v) -> inside I w.
Proof. intros (_ & Hadd & Hmul) [] [] ->. split; cbn [plus times fst snd]; auto. Qed.

Lemma inside_times I x v : ideal D I -> inside I v -> inside I (times D x v).
Proof. intros (_ & _ & Hmul) []. split; now apply Hmul. Qed.

Lemma inside_multiple I x v : ideal D I -> I x -> inside I (times D x v).
Proof.
  intros (_ & _ & Hmul) Hx.
  replace (times D x v) with (mul D (fst v) x, mul D (snd v) x) by vector_identity.
  split; now apply Hmul.
Qed.

Lemma inside_prime P x v : prime_ideal D P -> inside P (times D x v) -> P x \/ inside P v.
Proof. intros (_ & _ & Hprime) [[|]%Hprime [|]%Hprime]; auto. now right. Qed.

Lemma inside_principal g v : inside (divides D g) v -> exists w, v = times D g w.
Proof. destruct v. intros [[x Hx] [y Hy]]. exists (x, y). now apply (f_equal2 pair). Qed.

Lemma inside_base I w j v : ideal D I -> inside I (step D w j v) -> inside I v -> inside I w.
Proof.
  intros HI Hw Hv. apply (inside_combination I _ _ (of_Z 1) (of_Z (- j)) w HI Hw Hv).
  vector_identity.
Qed.

Lemma inside_det I u v : ideal D I -> inside I v -> I (det D u v).
Proof.
  intros HI [Hl Hm]. apply (ideal_combination D I _ _ (opp (snd u)) (fst u) _ HI Hl Hm).
  vector_identity.
Qed.

Lemma det_swap u v : det D v u = mul D (of_Z (-1)) (det D u v).
Proof. vector_identity. Qed.

Lemma det_step w j v : det D v (step D w j v) = det D v w.
Proof. vector_identity. Qed.

(** The line of a unimodular vector holds only its multiples. *)
Lemma multiple_of_unimodular u v :
  unimodular D u -> det D v u = of_Z 0 -> exists x, v = times D x u.
Proof.
  intros (alpha & beta & Hu) Hdet. set (x := add (mul D alpha (fst v)) (mul D beta (snd v))).
  exists x. transitivity (times D (of_Z 1) v); [vector_identity|]. rewrite <- Hu.
  transitivity (plus (times D x u) (times D (det D v u) (beta, opp alpha)));
    [|rewrite Hdet]; subst x; vector_identity.
Qed.

End Frames.
