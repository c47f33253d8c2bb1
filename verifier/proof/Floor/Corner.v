(** * No hemisphere passes above a corner of the floor

    Over ζ = x + yω, the squared height of (λ, μ) plus |ζ|² is the affine
    function [plane (λ, μ)] divided by |μ|². *)

From Swancert Require Export Polygon.
Local Open Scope Z_scope.

(** A point of upper half-space over [base], with t² + |ζ|² = level/w. *)
Record vertex := Vertex { base : point; level : Z }.

Section Corner.
Context (D : Z) {HD : Imaginary D}.

Definition plane '((lambda, mu) : O_K * O_K) : line :=
  let (u, v) := mul D mu (conjugate D lambda) in
  Line (2 * u + e D * v) (e D * u + (e D * e D - 2 * n D) * v) (1 - norm D lambda).

Definition unbeaten (v : vertex) : Prop :=
  forall q, hemisphere D q -> value (plane q) (base v) <= norm D (snd q) * level v.

(** In the rest of the section the corner is ζ = (x + yω)/w, and t² = T/w². *)
Section At.
Variables x y w : Z.

(** w·(μζ - λ) *)
Definition offset (lambda mu : O_K) : O_K := sub (mul D mu (x, y)) (mul D (of_Z w) lambda).

(** |μζ - λ|² + t²|μ|² < 1 *)
Definition higher (T : Z) (lambda mu : O_K) : Prop :=
  norm D (offset lambda mu) + T * norm D mu < w * w.

(** Runs [test] on each pair that is higher and has its μ in [mus]. Most μ are
    dismissed by the imaginary part of μζ alone. *)
Definition all_higher (T : Z) (mus : list O_K) (test : O_K -> O_K -> bool) : bool :=
  let ww := w * w in
  let radius := Z.sqrt (4 * ww / - D) in
  let (x', y') := mul D (0, 1) (x, y) in
  all (fun mu => let (a, b) := mu : O_K in
    all_within w radius (a * y + b * y') (fun lambda_b im =>
      let room := 4 * (ww - norm D mu * T) + D * (im * im) in
      room <=? 0 ||>
      all_within (2 * w) (2 * w) (2 * (a * x + b * x') + e D * im) (fun lambda_a re =>
        room <=? re * re ||> test (lambda_a, lambda_b) mu))) mus.

Lemma all_higher_sound T mus test lambda mu :
  all_higher T mus test = true -> 0 < w -> 0 <= T ->
  In mu mus -> higher T lambda mu -> test lambda mu = true.
Proof.
  unfold all_higher, higher. destruct (mul D (0, 1) (x, y)) as [x' y'] eqn:E.
  rewrite all_spec. intros H Hw HT Hmu Hhigher. specialize (H mu Hmu).
  assert (0 <= T * norm D mu) by (pose proof (norm_nonneg D mu); nia).
  destruct mu as [a b], lambda as [c d].
  set (im := a * y + b * y' - d * w).
  set (re := 2 * (a * x + b * x') + e D * im - c * (2 * w)).
  assert (4 * norm D (offset (c, d) (a, b)) = re * re + - D * (im * im)) as Hnorm.
  { rewrite <- discriminant_eq. subst re im. cbv [mul] in E. apply pair_equal_spec in E as [<- <-].
    clear. unfold offset. identity. }
  pose proof negative. pose proof (Z.square_nonneg re).
  assert (0 <= - D * (im * im)) by (apply Z.mul_nonneg_nonneg; [lia | apply Z.square_nonneg]).
  apply all_within_sound with (k := d) in H; fold im in H |- *;
    [| easy | apply below_root, Z.div_le_lower_bound; lia].
  apply either in H as [H | H]; [lia|].
  apply all_within_sound with (k := c) in H; fold re in H |- *; [| lia |].
  - apply either in H as [H | H]; [lia | easy].
  - rewrite <- (Z.sqrt_square (2 * w)) by lia. apply below_root. lia.
Qed.

(** ** A corner of positive height: only |μ|² < 1/t² can be higher *)

Definition check_raised (T : Z) : bool :=
  all_higher T (half_disc D ((w * w - 1) / T))
    (fun lambda mu => norm D mu =? 0 ||> negb (is_coprime D lambda mu)).

Lemma check_raised_sound T lambda mu :
  check_raised T = true -> 0 < w -> 0 < T -> hemisphere D (lambda, mu) -> ~ higher T lambda mu.
Proof.
  intros H Hw HT [Hmu%(norm_pos D) Hcoprime] Hhigher.
  assert (forall l m, In m (half_disc D ((w * w - 1) / T)) ->
            0 < norm D m -> coprime D l m -> ~ higher T l m) as Hhalf.
  { intros l m Hin Hm Hlm%(is_coprime_complete D) Hh.
    pose proof (all_higher_sound _ _ _ l m H Hw ltac:(lia) Hin Hh) as Htest.
    cbv beta in Htest. rewrite Hlm in Htest.
    apply either in Htest. lia. }
  destruct (in_half_disc D ((w * w - 1) / T) mu) as [Hin | Hin].
  - pose proof (norm_nonneg D (offset lambda mu)). unfold higher in Hhigher.
    apply Z.div_le_lower_bound; lia.
  - now apply (Hhalf lambda mu).
  - apply (Hhalf (opp lambda) (opp mu)); [easy | now rewrite norm_opp | |].
    + destruct Hcoprime as (alpha & beta & E). exists (opp alpha), (opp beta).
      rewrite <- E. clear. identity.
    + eapply Z.le_lt_trans, Hhigher. apply Z.eq_le_incl. clear. unfold offset. identity.
Qed.

(** ** A corner of height zero: ζ is singular

    ζ is not in O, and O + Oζ has no nonzero vector shorter than 1. The vectors
    depend only on μ modulo w, and w is small at a singular point. *)

Definition check_singular : bool :=
  negb (x mod w =? 0 &&> y mod w =? 0) &&>
  all_higher 0 (list_prod (range 0 (w - 1)) (range 0 (w - 1)))
    (fun lambda mu => norm D (offset lambda mu) =? 0).

Lemma no_short_vector lambda mu : check_singular = true -> 0 < w ->
  norm D (offset lambda mu) < w * w -> offset lambda mu = of_Z 0.
Proof.
  intros [_ H]%both Hw Hshort. destruct mu as [a b].
  set (lambda' := sub lambda (mul D (a / w, b / w) (x, y))).
  assert (offset lambda' (a mod w, b mod w) = offset lambda (a, b)) as E
    by (rewrite !Z.mod_eq by lia; subst lambda'; clear; unfold offset; identity).
  apply (all_higher_sound _ _ _ lambda' (a mod w, b mod w)) in H; try easy.
  - cbv beta in H. rewrite E in H.
    destruct (zero_or_not (offset lambda (a, b))) as [| ?%(norm_pos D)]; [easy | lia].
  - apply in_prod; apply in_range; Z.div_mod_to_equations; lia.
  - unfold higher. rewrite E. lia.
Qed.

Lemma check_singular_sound lambda mu :
  check_singular = true -> 0 < w -> hemisphere D (lambda, mu) -> ~ higher 0 lambda mu.
Proof.
  intros H Hw [Hmu%(norm_pos D) (alpha & beta & Hone)] Hhigher. unfold higher in Hhigher.
  assert (offset lambda mu = of_Z 0) as Hzero by (apply no_short_vector; auto; lia).
  (* So ζ = λ/μ, and O + Oζ holds αζ + β = 1/μ. Hence μ is a unit and ζ is in O. *)
  assert (norm D mu * norm D (offset (opp beta) alpha) = w * w) as Hinverse.
  { rewrite <- norm_mul, <- (norm_of_Z D w). f_equal.
    transitivity (add (mul D alpha (offset lambda mu))
                      (mul D (of_Z w) (add (mul D alpha lambda) (mul D beta mu))));
      [|rewrite Hzero, Hone]; clear; unfold offset; identity. }
  assert (norm D mu = 1) as Hunit.
  { destruct (Z_lt_dec (norm D (offset (opp beta) alpha)) (w * w)) as [E | ?];
      [|clear Hhigher; nia].
    apply no_short_vector in E; try easy. rewrite E, norm_of_Z in Hinverse. clear Hhigher. nia. }
  assert (mul D (of_Z (norm D mu)) (x, y) = add (mul D (conjugate D mu) (offset lambda mu))
            (mul D (of_Z w) (mul D (conjugate D mu) lambda))) as E
    by (clear; unfold offset; identity).
  rewrite Hunit, Hzero in E. apply both in H as [H _].
  destruct (mul D (conjugate D mu) lambda) as [s t], (conjugate D mu).
  cbv [mul add of_Z] in E. apply pair_equal_spec in E as [Ex Ey].
  replace x with (s * w) in H by lia. replace y with (t * w) in H by lia.
  now rewrite !Z_mod_mult in H.
Qed.

End At.

Definition check_vertex '(Vertex (Point x y w) level) : bool :=
  0 <? w &&>
  let T := level * w - norm D (x, y) in
  match T ?= 0 with
  | Gt => check_raised x y w T
  | Eq => check_singular x y w
  | Lt => false
  end.

Theorem check_vertex_sound v : check_vertex v = true -> unbeaten v.
Proof.
  destruct v as [[x y w] c]. intros [Hw%Z.ltb_lt H]%both [lambda mu] Hq. cbn [base level snd].
  cbv zeta in H. set (T := c * w - norm D (x, y)) in *.
  assert (~ higher x y w T lambda mu) as Hlow.
  { destruct (Z.compare_spec T 0) as [E | |]; [|easy|].
    - rewrite E. now apply check_singular_sound.
    - now apply check_raised_sound. }
  assert (norm D (offset x y w lambda mu) + T * norm D mu - w * w
          = w * (norm D mu * c - value (plane (lambda, mu)) (Point x y w))) as E
    by (subst T; clear; unfold offset, plane, value; coordinates; cbn [la lb lc px py pw]; ring).
  unfold higher in Hlow. clear - Hlow E Hw. nia.
Qed.

End Corner.
