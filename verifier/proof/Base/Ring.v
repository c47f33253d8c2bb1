(** * Arithmetic in O: norms, elements of bounded norm, coprimality

    Exports the class [Imaginary], which most files assume of Δ; [norm], [opp] and [sub], with
    their laws; [disc], a list of the elements up to a given norm; and the test [is_coprime].
    The tactic [identity] proves identities in O. *)

From Swancert Require Export Statement Loops.

(** All that the proofs need of a fundamental discriminant. *)
Class Imaginary (D : Z) : Prop := {
  negative : D < 0;
  discriminant_eq : 4 * n D - e D * e D = - D;
}.

Definition norm (D : Z) '((a, b) : O_K) : Z := a * (a + e D * b) + n D * b * b.
Definition opp '((a, b) : O_K) : O_K := (- a, - b).
Definition sub (x y : O_K) : O_K := add x (opp y).

(** Replaces each element of O by its two coordinates. *)
Ltac coordinates :=
  repeat match goal with x : O_K |- _ => destruct x end;
  cbv [sub add opp mul conjugate norm of_Z fst snd] in *.

(** Proves an identity in O, or between integers built from elements of O. *)
Ltac identity := coordinates; first [ring | f_equal; ring].

Lemma e_cases D : e D = 0 \/ e D = 1.
Proof. unfold e. destruct (Z.even D); auto. Qed.

Lemma below_root x m : x * x <= m -> - Z.sqrt m <= x <= Z.sqrt m.
Proof.
  intros H. enough (Z.abs x <= Z.sqrt m) by lia.
  apply Z.sqrt_le_square; nia.
Qed.

Section Ring.
Context (D : Z) {HD : Imaginary D}.

Lemma four_norm a b : 4 * norm D (a, b) = (2 * a + e D * b) * (2 * a + e D * b) + - D * (b * b).
Proof. rewrite <- discriminant_eq. identity. Qed.

Lemma norm_pos x : x <> of_Z 0 -> 0 < norm D x.
Proof.
  destruct x as [a b]. intros Hx. pose proof (four_norm a b). pose proof negative.
  destruct (Z.eq_dec b 0) as [-> | Hb].
  - assert (a <> 0) by now intros ->. nia.
  - assert (0 < b * b) by nia. pose proof (Z.square_nonneg (2 * a + e D * b)). nia.
Qed.

Lemma zero_or_not (x : O_K) : x = of_Z 0 \/ x <> of_Z 0.
Proof. destruct x as [[] []]; auto; now right. Qed.

Lemma norm_nonneg x : 0 <= norm D x.
Proof. destruct (zero_or_not x) as [-> | H%norm_pos]; [coordinates|]; lia. Qed.

Lemma norm_mul x y : norm D (mul D x y) = norm D x * norm D y.
Proof. identity. Qed.

Lemma norm_opp x : norm D (opp x) = norm D x.
Proof. identity. Qed.

Lemma norm_of_Z a : norm D (of_Z a) = a * a.
Proof. identity. Qed.

Lemma mul_conjugate x : mul D x (conjugate D x) = of_Z (norm D x).
Proof. identity. Qed.

Lemma unit_norm x : divides D x (of_Z 1) <-> norm D x = 1.
Proof.
  split.
  - intros [y H%(f_equal (norm D))]. rewrite norm_mul, norm_of_Z in H.
    apply (Z.eq_mul_1_nonneg _ (norm D y)); [apply norm_nonneg | lia].
  - intros H. exists (conjugate D x). now rewrite mul_conjugate, H.
Qed.

(** ** Elements of bounded norm *)

(** At least one of x and -x, for each x of norm at most [m]. *)
Definition half_disc (m : Z) : list O_K :=
  flat_map (fun b =>
      let width := Z.sqrt (4 * m + D * (b * b)) in
      map (fun a => (a, b)) (range (- ((width + e D * b) / 2)) ((width - e D * b) / 2)))
    (range 0 (Z.sqrt (4 * m / - D))).

Lemma in_upper_half m a b : norm D (a, b) <= m -> 0 <= b -> In (a, b) (half_disc m).
Proof.
  intros H Hb. pose proof (four_norm a b). pose proof negative.
  pose proof (Z.square_nonneg (2 * a + e D * b)).
  apply in_flat_map. exists b. split.
  - apply in_range. split; [easy|]. apply below_root, Z.div_le_lower_bound; lia.
  - apply (in_map (fun a => (a, b))), in_range.
    pose proof (below_root (2 * a + e D * b) (4 * m + D * (b * b)) ltac:(lia)).
    Z.div_mod_to_equations. lia.
Qed.

Lemma in_half_disc m x : norm D x <= m -> In x (half_disc m) \/ In (opp x) (half_disc m).
Proof.
  intros H. destruct x as [a b], (Z_le_dec 0 b); [left; now apply in_upper_half | right].
  rewrite <- norm_opp in H. apply in_upper_half; [easy | lia].
Qed.

Definition disc (m : Z) : list O_K := flat_map (fun x => [x; opp x]) (half_disc m).

Lemma in_disc m x : norm D x <= m -> In x (disc m).
Proof.
  intros [H | H]%in_half_disc; apply in_flat_map; eexists; (split; [exact H|]).
  - now left.
  - right. left. identity.
Qed.

(** ** Coprimality *)

(** The index of the ideal (λ, μ) is the gcd of |λ|², |μ|² and the coordinates
    of λ·conj μ. *)
Definition is_coprime (lambda mu : O_K) : bool :=
  let x := mul D lambda (conjugate D mu) in
  Z.gcd (norm D lambda) (Z.gcd (fst x) (Z.gcd (snd x) (norm D mu))) =? 1.

(** The rational integer [k] lies in the ideal (λ, μ). *)
Let combination (lambda mu : O_K) (k : Z) : Prop :=
  exists alpha beta, add (mul D alpha lambda) (mul D beta mu) = of_Z k.

Lemma combination_gcd lambda mu j k :
  combination lambda mu j -> combination lambda mu k -> combination lambda mu (Z.gcd j k).
Proof.
  intros (a & b & Hj) (c & d & Hk). destruct (Z.gcd_bezout j k _ eq_refl) as (s & t & <-).
  exists (add (mul D (of_Z s) a) (mul D (of_Z t) c)), (add (mul D (of_Z s) b) (mul D (of_Z t) d)).
  transitivity (add (mul D (of_Z s) (of_Z j)) (mul D (of_Z t) (of_Z k))); [|identity].
  rewrite <- Hj, <- Hk. identity.
Qed.

Lemma is_coprime_sound lambda mu : is_coprime lambda mu = true -> coprime D lambda mu.
Proof.
  intros H%Z.eqb_eq. change (combination lambda mu 1). rewrite <- H. clear H.
  repeat apply combination_gcd.
  - exists (conjugate D lambda), (of_Z 0). identity.
  - exists (add (conjugate D mu) (0, snd mu)), (0, - snd lambda). identity.
  - exists (of_Z (- snd mu)), (of_Z (snd lambda)). identity.
  - exists (of_Z 0), (conjugate D mu). identity.
Qed.

Lemma is_coprime_complete lambda mu : coprime D lambda mu -> is_coprime lambda mu = true.
Proof.
  intros (alpha & beta & H%(f_equal (norm D))). rewrite norm_of_Z in H.
  apply Z.eqb_eq, Z.divide_1_r_nonneg; [apply Z.gcd_nonneg|].
  set (x := mul D lambda (conjugate D mu)). set (y := mul D alpha (conjugate D beta)).
  replace 1 with (norm D alpha * norm D lambda + norm D beta * norm D mu
    + (2 * fst y + e D * snd y) * fst x + (e D * fst y + (e D * e D - 2 * n D) * snd y) * snd x)
    by (etransitivity; [|exact H]; subst x y; clear H; identity).
  generalize (Z.divide_refl (Z.gcd (norm D lambda) (Z.gcd (fst x) (Z.gcd (snd x) (norm D mu))))).
  rewrite !Z.gcd_divide_iff. intros (? & ? & ? & ?).
  repeat apply Z.divide_add_r; now apply Z.divide_mul_r.
Qed.

End Ring.
