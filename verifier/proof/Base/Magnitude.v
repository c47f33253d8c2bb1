(** * Magnitudes in the complex plane are roots of norms

    Exports [magnitude_norm], which says so, and [embed_mul], that the product in O is that of
    complex numbers. [root_le], [root_lt] and [root_scale] compare roots of integers, and the
    tactic [push_IZR] turns integer expressions into real ones. *)

From Coq Require Export Reals Lra Psatz.
From Swancert Require Export Ring.

(** Moves [IZR] inside sums and products. *)
Ltac push_IZR := repeat rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR, ?opp_IZR.

Local Open Scope R_scope.

Lemma root_le a b : (a <= b)%Z -> sqrt (IZR a) <= sqrt (IZR b).
Proof. intros. now apply sqrt_le_1_alt, IZR_le. Qed.

Lemma root_lt a b : (0 <= a < b)%Z -> sqrt (IZR a) < sqrt (IZR b).
Proof. intros. apply sqrt_lt_1_alt. split; [apply IZR_le | apply IZR_lt]; lia. Qed.

Lemma root_scale k a : (0 <= k)%Z -> IZR k * sqrt (IZR a) = sqrt (IZR (k * k * a)).
Proof. intros H%IZR_le. push_IZR. rewrite sqrt_mult_alt, sqrt_square; nra. Qed.

Section Magnitude.
Context (D : Z) {HD : Imaginary D}.

Lemma root_D_pos : 0 < root_D D.
Proof. apply sqrt_lt_R0, IZR_lt. pose proof negative. lia. Qed.

Lemma n_from_root : IZR (n D) = (root_D D * root_D D + IZR (e D) * IZR (e D)) / 4.
Proof.
  unfold root_D. rewrite sqrt_sqrt by (apply IZR_le; pose proof negative; lia).
  rewrite <- discriminant_eq. push_IZR. field.
Qed.

(** The product in [O_K] is that of the complex numbers which it names. *)
Theorem embed_mul x y : embed D (mul D x y) = Cmul (embed D x) (embed D y).
Proof. coordinates. cbv [embed Cmul]. push_IZR. rewrite n_from_root. f_equal; field. Qed.

Lemma magnitude_norm x : magnitude D x = sqrt (IZR (norm D x)).
Proof.
  destruct x. cbv [magnitude embed Cabs norm]. f_equal. push_IZR. rewrite n_from_root. field.
Qed.

End Magnitude.
