(** * What the theorems mean

    The definitions of Daniel E. Martin, "Bounds on entries in Bianchi group
    generators" (arXiv:2110.06973). This is the only file to read in order to
    know what is proved: it uses Coq's integers and real numbers and nothing
    of the checker. A remark that starts with "Stand-in" marks a concrete
    form of a notion that the paper has abstractly. *)

From Coq Require Import ZArith Reals List.

(** ** The complex plane *)

Definition C : Type := R * R.

Local Open Scope R_scope.
Definition Csub '((a, b) : C) '((c, d) : C) : C := (a - c, b - d).
Definition Cmul '((a, b) : C) '((c, d) : C) : C := (a * c - b * d, a * d + b * c).
Definition Cabs '((a, b) : C) : R := sqrt (a * a + b * b).

(** ** The ring of integers *)

Local Open Scope Z_scope.

Definition squarefree (m : Z) : Prop := forall k, 1 < k -> ~ (k * k | m).

(** [D] is the discriminant of an imaginary quadratic field. *)
Definition fundamental (D : Z) : Prop :=
  D < 0 /\
  (D mod 4 = 1 /\ squarefree D \/
   exists m, D = 4 * m /\ (m mod 4 = 2 \/ m mod 4 = 3) /\ squarefree m).

(** Stand-in: O is Z[ω] with ω = (e + √Δ)/2, and [(a, b)] is a + bω. *)
Definition O_K : Type := Z * Z.
Definition of_Z (a : Z) : O_K := (a, 0).
Definition add '((a, b) : O_K) '((c, d) : O_K) : O_K := (a + c, b + d).

Section Field.

(** Each definition below that depends on Δ takes it, as [D], for its first argument. *)
Variable D : Z.

(** The trace and the norm of ω, so that ω² = eω - n. *)
Definition e : Z := if Z.even D then 0 else 1.
Definition n : Z := (e - D) / 4.

Definition mul '((a, b) : O_K) '((c, d) : O_K) : O_K :=
  (a * c - n * b * d, a * d + b * c + e * b * d).
Definition conjugate '((a, b) : O_K) : O_K := (a + e * b, - b).
Definition divides (x y : O_K) : Prop := exists z, y = mul x z.
Definition coprime (lambda mu : O_K) : Prop :=
  exists alpha beta, add (mul alpha lambda) (mul beta mu) = of_Z 1.

Local Open Scope R_scope.

(** √|Δ|, an element of O as a complex number, and its magnitude. *)
Definition root_D : R := sqrt (IZR (- D)).
Definition embed '((a, b) : O_K) : C := (IZR a + IZR b * IZR e / 2, IZR b * root_D / 2).
Definition magnitude (x : O_K) : R := Cabs (embed x).

(** ** Hemispheres, faces and Swan's number *)

(** The pair (λ, μ) names the hemisphere of centre λ/μ and radius 1/|μ|. *)
Definition hemisphere '((lambda, mu) : O_K * O_K) : Prop :=
  mu <> of_Z 0 /\ coprime lambda mu.

(** The square of its height over ζ; not positive where it does not reach. *)
Definition height2 '((lambda, mu) : O_K * O_K) (zeta : C) : R :=
  (1 - Cabs (Csub (Cmul (embed mu) zeta) (embed lambda)) ^ 2) / magnitude mu ^ 2.

(** Over some open disc around [c], [p] has positive height and no hemisphere
    is higher. Stand-in: the paper asks that the hemisphere meet the Bianchi
    polyhedron in an open subset; this is the projection of that condition,
    over the whole plane instead of one fundamental parallelogram. *)
Definition face_at (p : O_K * O_K) (c : C) : Prop :=
  hemisphere p /\
  exists r, 0 < r /\ forall zeta, Cabs (Csub zeta c) < r ->
    0 < height2 p zeta /\
    forall q, hemisphere q -> height2 q zeta <= height2 p zeta.

Definition face (p : O_K * O_K) : Prop := exists c, face_at p c.

(** [S] is Swan's number: the largest |μ| of a face. *)
Definition swan_number (S : R) : Prop :=
  (exists lambda mu, face (lambda, mu) /\ magnitude mu = S) /\
  (forall lambda mu, face (lambda, mu) -> magnitude mu <= S).

(** The rectangle Q of the points x + y√Δ with 0 ≤ x ≤ 1/2 and 0 ≤ y ≤ 1/4. *)
Definition in_Q '((re, im) : C) : Prop := 0 <= re <= 1 / 2 /\ 0 <= im <= root_D / 4.

(** The hemispheres of [pairs] are exactly the faces over Q. *)
Definition faces_over_Q (pairs : list (O_K * O_K)) : Prop :=
  (forall p, In p pairs -> exists c, in_Q c /\ face_at p c) /\
  (forall q c, in_Q c -> face_at q c ->
     exists p, In p pairs /\ forall zeta, height2 p zeta = height2 q zeta).

(** ** The largest proper divisor of Δ *)

(** A divisor is proper when its cofactor is no unit. *)
Definition proper_divisor (delta : O_K) : Prop :=
  exists gamma, of_Z D = mul delta gamma /\ ~ divides gamma (of_Z 1).

(** [d] is |δ|: the largest magnitude of a proper divisor of Δ in O. *)
Definition delta_magnitude (d : R) : Prop :=
  (exists delta, proper_divisor delta /\ magnitude delta = d) /\
  (forall delta, proper_divisor delta -> magnitude delta <= d).

(** ** Ideals *)

Definition ideal (I : O_K -> Prop) : Prop :=
  I (of_Z 0) /\
  (forall x y, I x -> I y -> I (add x y)) /\
  (forall x y, I y -> I (mul x y)).

Definition subset (I I' : O_K -> Prop) : Prop := forall x, I x -> I' x.

(** The ideal (I, β). The principal ideal (γ) is [divides gamma]. *)
Definition adjoin (I : O_K -> Prop) (beta : O_K) (z : O_K) : Prop :=
  exists x y, I x /\ z = add x (mul y beta).

Definition principal (I : O_K -> Prop) : Prop :=
  exists gamma, forall x, I x <-> divides gamma x.

Definition prime_ideal (P : O_K -> Prop) : Prop :=
  ideal P /\ ~ P (of_Z 1) /\ forall x y, P (mul x y) -> P x \/ P y.

(** A split prime is one that differs from its conjugate. *)
Definition split_prime (P : O_K -> Prop) : Prop :=
  prime_ideal P /\ exists x, P x /\ ~ P (conjugate x).

(** To divide is to contain. *)
Definition no_principal_prime_divisor (I : O_K -> Prop) : Prop :=
  forall P, prime_ideal P -> subset I P -> ~ principal P.

(** Stand-in: the norm of a nonzero ideal, its index in O, is taken as the
    determinant of a Z-basis a + bω, c + dω. *)
Definition ideal_norm (I : O_K -> Prop) (m : Z) : Prop :=
  exists a b c d : Z,
    (forall x, I x <-> exists s t, x = (s * a + t * c, s * b + t * d)%Z) /\
    (m = Z.abs (a * d - b * c) /\ 0 < m)%Z.

(** ** The Jacobsthal-type functions *)

(** The paper's condition on α: (2, α) is not a split prime if (2) divides I. *)
Definition eligible (I : O_K -> Prop) (alpha : O_K) : Prop :=
  subset I (divides (of_Z 2)) -> ~ split_prime (adjoin (divides (of_Z 2)) alpha).

(** 𝔧(I) ≤ L: every closed interval of length L holds an integer j with
    (I, α + j) = O. Stand-in: the paper defines 𝔧(I) as the least such L and
    𝒥 as a maximum of 𝔧; its theorem uses only upper bounds on them, so those
    are what is defined here. *)
Definition little_j_at_most (I : O_K -> Prop) (L : R) : Prop :=
  forall alpha, eligible I alpha -> forall start : R,
    exists j : Z, start <= IZR j <= start + L /\ adjoin I (add alpha (of_Z j)) (of_Z 1).

(** 𝒥(x) ≤ L. The ideal O counts, with norm 1 and 𝔧(O) = 1. *)
Definition big_J_at_most (x L : R) : Prop :=
  forall I m, ideal I -> ideal_norm I m -> no_principal_prime_divisor I ->
    sqrt (IZR m) < x -> little_j_at_most I L.

(** 𝒥(2·max(|δ|, J√|Δ|)) ≤ J, where [d] is |δ|. *)
Definition admissible (d : R) (J : Z) : Prop :=
  big_J_at_most (2 * Rmax d (IZR J * root_D)) (IZR J).

Definition least_admissible (d : R) (J : Z) : Prop :=
  admissible d J /\ forall J', (J' < J)%Z -> ~ admissible d J'.

(** ** Martin's theorem for one field *)

Definition martin_bounds (d : R) (J : Z) (S : R) : Prop :=
  Rmax (d / 8) ((root_D - 2) / sqrt 3) < S < 14 * IZR J * Rmax d (IZR J * root_D).

(** What a certificate without a floor proves. *)
Definition field_and_sieve (d : R) (J : Z) : Prop :=
  fundamental D /\ delta_magnitude d /\ least_admissible d J.

(** What a complete certificate proves. *)
Definition martin_theorem (d : R) (J : Z) (S : R) : Prop :=
  field_and_sieve d J /\ swan_number S /\ martin_bounds d J S.

(** ** A closed form for Swan's number, which is not in the paper *)

(** [p] is the least prime that divides Δ. *)
Definition least_prime (p : Z) : Prop :=
  (1 < p /\ (p | D) /\ forall k, 1 < k -> (k | D) -> p <= k)%Z.

(** The number F. If [p] is the least prime of Δ, the division leaves no remainder. *)
Definition swan_formula (p : Z) : Z :=
  (if D mod 8 =? 0 then (- D - 16) / 8 else (- D - 3 * p * p) / (4 * p))%Z.

(** (J² + 3)√|Δ|/2, which is at most 2J²√|Δ|. *)
Definition formula_threshold (J : Z) : R := (IZR J * IZR J + 3) * root_D / 2.

End Field.

(** ** Generators of SL₂(O) *)

(** [Matrix a b c d] has the rows (a, b) and (c, d). *)
Inductive matrix : Type := Matrix (a b c d : O_K).

Section Generators.
Variable D : Z.

Definition matrix_mul '(Matrix a b c d) '(Matrix a' b' c' d') : matrix :=
  Matrix (add (mul D a a') (mul D b c')) (add (mul D a b') (mul D b d'))
         (add (mul D c a') (mul D d c')) (add (mul D c b') (mul D d d')).

Definition unit_matrix : matrix := Matrix (of_Z 1) (of_Z 0) (of_Z 0) (of_Z 1).

Definition in_SL2 '(Matrix a b c d) : Prop := mul D a d = add (of_Z 1) (mul D b c).

(** The products of members of [G] and of their inverses. *)
Inductive generated (G : matrix -> Prop) : matrix -> Prop :=
  | generated_member g : G g -> generated G g
  | generated_product g h : generated G g -> generated G h -> generated G (matrix_mul g h)
  | generated_inverse g h : generated G g -> matrix_mul h g = unit_matrix -> generated G h.

Definition generates_SL2 (G : matrix -> Prop) : Prop := forall g, generated G g <-> in_SL2 g.

Definition fixes_infinity '(Matrix a b c d) : Prop := in_SL2 (Matrix a b c d) /\ c = of_Z 0.

(** A matrix of the hemisphere (λ, μ) has the bottom row (-μ, λ), as in the paper's (1.1). *)
Definition matrix_of '((lambda, mu) : O_K * O_K) '(Matrix a b c d) : Prop :=
  in_SL2 (Matrix a b c d) /\ add c mu = of_Z 0 /\ d = lambda.

(** A hemisphere and its images under ζ ↦ -ζ, conj ζ and -conj ζ. *)
Definition mirror_images '((lambda, mu) : O_K * O_K) : list (O_K * O_K) :=
  let minus_lambda := mul D (of_Z (-1)) lambda in
  (lambda, mu) :: (minus_lambda, mu) :: (conjugate D lambda, conjugate D mu) ::
  (conjugate D minus_lambda, conjugate D mu) :: nil.

(** Each mirror image of each of [pairs] has a matrix. The stabiliser of ∞ and
    one matrix for each of them generate SL₂(O), whichever matrices are chosen. *)
Definition pairs_generate (pairs : list (O_K * O_K)) : Prop :=
  (forall p q, In p pairs -> In q (mirror_images p) -> exists g, matrix_of q g) /\
  forall G : matrix -> Prop,
    (forall g, G g -> in_SL2 g) ->
    (forall g, fixes_infinity g -> G g) ->
    (forall p q, In p pairs -> In q (mirror_images p) -> exists g, G g /\ matrix_of q g) ->
    generates_SL2 G.

Local Open Scope R_scope.

Definition entries_at_most (B : R) '(Matrix a b c d) : Prop :=
  magnitude D a <= B /\ magnitude D b <= B /\ magnitude D c <= B /\ magnitude D d <= B.

(** SL₂(O) is generated by its matrices with no entry larger than (|Δ| + 20)·S/16. *)
Definition bounded_generators (S : R) : Prop :=
  generates_SL2 (fun g => in_SL2 g /\ entries_at_most ((IZR (- D) + 20) * S / 16) g).

End Generators.

(** ** The extended Bianchi group *)

Section Extended.
Variable D : Z.
Local Open Scope Z_scope.

(** Stand-in: the norm of the ideal (λ, μ). Its product with its conjugate is
    generated by |λ|², |μ|², λ·conj μ and conj λ·μ, so the norm is the largest
    integer that divides these. *)
Definition pair_norm '((lambda, mu) : O_K * O_K) : Z :=
  let content '((a, b) : O_K) := Z.gcd a b in
  let product x y := content (mul D x (conjugate D y)) in
  Z.gcd (product lambda lambda) (Z.gcd (product lambda mu) (product mu mu)).

(** The ideal (λ, μ) has only ramified primes, each at most once. *)
Definition extended_hemisphere (p : O_K * O_K) : Prop :=
  snd p <> of_Z 0 /\ squarefree (pair_norm p) /\ (pair_norm p | D).

Local Open Scope R_scope.

(** With k the norm of its ideal, the hemisphere has centre λ/μ and radius √k/|μ|. *)
Definition extended_curvature (p : O_K * O_K) : R :=
  magnitude D (snd p) / sqrt (IZR (pair_norm p)).

Definition extended_height2 (p : O_K * O_K) (zeta : C) : R :=
  let (lambda, mu) := p in
  (IZR (pair_norm p) - Cabs (Csub (Cmul (embed D mu) zeta) (embed D lambda)) ^ 2)
    / magnitude D mu ^ 2.

(** The next three are [face_at], [swan_number] and [faces_over_Q] for these hemispheres. *)
Definition extended_face_at (p : O_K * O_K) (c : C) : Prop :=
  extended_hemisphere p /\
  exists r, 0 < r /\ forall zeta, Cabs (Csub zeta c) < r ->
    0 < extended_height2 p zeta /\
    forall q, extended_hemisphere q -> extended_height2 q zeta <= extended_height2 p zeta.

Definition extended_swan_number (S : R) : Prop :=
  (exists p c, extended_face_at p c /\ extended_curvature p = S) /\
  (forall p c, extended_face_at p c -> extended_curvature p <= S).

Definition extended_faces_over_Q (pairs : list (O_K * O_K)) : Prop :=
  (forall p, In p pairs -> exists c, in_Q D c /\ extended_face_at p c) /\
  (forall q c, in_Q D c -> extended_face_at q c ->
     exists p, In p pairs /\ forall zeta, extended_height2 p zeta = extended_height2 q zeta).

(** 𝒥(x) ≤ L, where 𝒥 now counts only the ideals whose primes are all split. *)
Definition extended_J_at_most (x L : R) : Prop :=
  forall I m, ideal D I -> ideal_norm I m -> no_principal_prime_divisor D I ->
    (forall P, prime_ideal D P -> subset I P -> split_prime D P) ->
    sqrt (IZR m) < x -> little_j_at_most D I L.

(** J is positive and 𝒥(2J√|Δ|) ≤ J. *)
Definition extended_admissible (J : Z) : Prop :=
  (0 < J)%Z /\ extended_J_at_most (2 * IZR J * root_D D) (IZR J).

Definition least_extended_admissible (J : Z) : Prop :=
  extended_admissible J /\ forall J', (J' < J)%Z -> ~ extended_admissible J'.

(** What the floor in a certificate of the extended group proves. *)
Definition extended_theorem (S : R) : Prop := fundamental D /\ extended_swan_number S.

End Extended.

(** ** The growth of Swan's number *)

Local Open Scope R_scope.

(** [x] is log S / log |Δ| for the field of discriminant [D]. *)
Definition swan_exponent (D : Z) (x : R) : Prop :=
  fundamental D /\ exists S, swan_number D S /\ x = ln S / ln (IZR (- D)).

(** [P] holds of that exponent in all but finitely many fields, or in infinitely many. *)
Definition exponent_eventually (P : R -> Prop) : Prop :=
  exists B, forall D x, (D < B)%Z -> swan_exponent D x -> P x.
Definition exponent_often (P : R -> Prop) : Prop :=
  forall B, exists D x, (D < B)%Z /\ swan_exponent D x /\ P x.

(** [l] is the lower limit, or the upper limit, of that exponent as Δ → -∞. *)
Definition exponent_lim_inf (l : R) : Prop := forall eps, 0 < eps ->
  exponent_eventually (fun x => l - eps < x) /\ exponent_often (fun x => x < l + eps).
Definition exponent_lim_sup (l : R) : Prop := forall eps, 0 < eps ->
  exponent_eventually (fun x => x < l + eps) /\ exponent_often (fun x => l - eps < x).

(** ** Presentations *)

Section Presentations.
Variable D : Z.
Local Open Scope Z_scope.

(** A word in generators numbered from 0, and in their inverses. *)
Inductive letter : Set := Gen (i : Z) | Inv (i : Z).
Definition word : Set := list letter.

(** The word that a list of powers [(i, k)], generator i to the power k, stands for. *)
Definition spell (powers : list (Z * Z)) : word :=
  flat_map (fun '(i, k) => repeat (if k <? 0 then Inv i else Gen i) (Z.abs_nat k)) powers.

(** Equality in the group that has the given relators. *)
Inductive equivalent (relator : word -> Prop) : word -> word -> Prop :=
  | by_relator r : relator r -> equivalent relator r nil
  | cancel_right i : equivalent relator (Gen i :: Inv i :: nil) nil
  | cancel_left i : equivalent relator (Inv i :: Gen i :: nil) nil
  | equivalent_refl u : equivalent relator u u
  | equivalent_sym u v : equivalent relator u v -> equivalent relator v u
  | equivalent_trans u v w :
      equivalent relator u v -> equivalent relator v w -> equivalent relator u w
  | equivalent_product u u' v v' :
      equivalent relator u u' -> equivalent relator v v' -> equivalent relator (u ++ v) (u' ++ v').

Inductive matrix_group : Set := SL2 | PSL2 | GL2 | PGL2 | Extended_Bianchi.

Definition matrix_det '(Matrix a b c d) : O_K := add (mul D a d) (mul D (of_Z (-1)) (mul D b c)).

Definition multiple (k : O_K) '(Matrix a b c d) : matrix :=
  Matrix (mul D k a) (mul D k b) (mul D k c) (mul D k d).

(** The inverse of [g] if its determinant is a unit, and otherwise a multiple of the inverse. *)
Definition matrix_inverse '(Matrix a b c d as g) : matrix :=
  multiple (conjugate D (matrix_det g)) (Matrix d (mul D (of_Z (-1)) b) (mul D (of_Z (-1)) c) a).

(** Stand-in: in the extended group the determinant generates the square of the ideal I of the
    entries. It always lies in I², so this says that its magnitude k is the norm of I, that is,
    that k divides I·conj I. *)
Definition in_group (G : matrix_group) '(Matrix a b c d as g) : Prop :=
  match G with
  | SL2 | PSL2 => matrix_det g = of_Z 1
  | GL2 | PGL2 => divides D (matrix_det g) (of_Z 1)
  | Extended_Bianchi =>
    let entry x := In x (a :: b :: c :: d :: nil) in
    exists k, 0 < k /\ mul D (matrix_det g) (conjugate D (matrix_det g)) = of_Z (k * k) /\
      forall x y, entry x -> entry y -> divides D (of_Z k) (mul D x (conjugate D y))
  end.

(** Outside SL₂ and GL₂, proportional matrices are the same element. *)
Definition same_element (G : matrix_group) (g h : matrix) : Prop :=
  match G with
  | SL2 | GL2 => g = h
  | _ => exists j k, j <> of_Z 0 /\ k <> of_Z 0 /\ multiple j g = multiple k h
  end.

(** The matrix of a word, when generator i is [generator i]. *)
Definition evaluate (generator : Z -> matrix) (w : word) : matrix :=
  fold_right (fun x => matrix_mul D
    match x with Gen i => generator i | Inv i => matrix_inverse (generator i) end) unit_matrix w.

(** The generators lie in the group, each element is the value of a word in them, and a word has
    the value 1 exactly if that follows from the relators. *)
Definition presents (G : matrix_group) (generators : list matrix)
    (relators : list (list (Z * Z))) : Prop :=
  let value := evaluate (fun i => nth (Z.to_nat i) generators unit_matrix) in
  let in_generators := Forall (fun '(Gen i | Inv i) => 0 <= i < Z.of_nat (length generators)) in
  let relator r := In r (map spell relators) in
  Forall (in_group G) generators /\
  (forall r, relator r -> in_generators r) /\
  (forall g, in_group G g -> exists w, in_generators w /\ same_element G (value w) g) /\
  (forall w, in_generators w -> same_element G (value w) unit_matrix <-> equivalent relator w nil).

End Presentations.
