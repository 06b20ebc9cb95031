/** Pairs of a LaTeX name and its character. */
const NAMED = String.raw`
  forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ not ¬ and ∧ land ∧ wedge ∧ or ∨ lor ∨ vee ∨ top ⊤ bot ⊥ fun λ
  vdash ⊢ dashv ⊣ vDash ⊨ models ⊨ Vdash ⊩ nvdash ⊬ Box □ square □ Diamond ◇ lozenge ◊ qed ∎ therefore ∴

  to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ iff ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ implies ⟹
  longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹ Longleftarrow ⟸ Longleftrightarrow ⟺
  mapsto ↦ longmapsto ⟼ uparrow ↑ downarrow ↓ Uparrow ⇑ Downarrow ⇓ hookrightarrow ↪ twoheadrightarrow ↠
  rightarrowtail ↣ leadsto ⇝ rightsquigarrow ⇝ rightharpoonup ⇀ multimap ⊸ Rrightarrow ⇛ nearrow ↗ searrow ↘

  le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ nleq ≰ ngeq ≱ ll ≪ gg ≫ equiv ≡ nequiv ≢ approx ≈ sim ∼ simeq ≃ cong ≅
  triangleq ≜ coloneq ≔ doteq ≐ questeq ≟ prec ≺ succ ≻ preceq ⪯ succeq ⪰ preccurlyeq ≼ mid ∣ nmid ∤ parallel ∥
  perp ⟂ propto ∝ sqsubset ⊏ sqsupset ⊐ sqsubseteq ⊑ sqsupseteq ⊒ triangleleft ◁ triangleright ▷

  in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ nsubseteq ⊈ cup ∪ cap ∩ uplus ⊎ sqcup ⊔
  sqcap ⊓ setminus ∖ emptyset ∅ varnothing ∅ complement ∁ bigcup ⋃ bigcap ⋂ bigwedge ⋀ bigvee ⋁ bigsqcup ⨆

  times × div ÷ cdot ⋅ circ ∘ bullet ∙ ast ∗ star ⋆ pm ± mp ∓ oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ boxplus ⊞ boxtimes ⊠
  diamond ⋄ bowtie ⋈ dagger † sum ∑ prod ∏ coprod ∐ int ∫ sqrt √ partial ∂ nabla ∇ infty ∞ aleph ℵ ell ℓ wp ℘
  prime ′ ldots … cdots ⋯ checkmark ✓ sharp ♯ flat ♭ natural ♮

  langle ⟨ rangle ⟩ llangle ⟪ rrangle ⟫ llbracket ⟦ rrbracket ⟧ lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋
  ulcorner ⌜ urcorner ⌝ Vert ‖

  alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ
  mu μ nu ν xi ξ pi π rho ρ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
  Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω

  bbB 𝔹 bbC ℂ bbF 𝔽 bbN ℕ bbP ℙ bbQ ℚ bbR ℝ bbZ ℤ nat ℕ

  _0 ₀ _1 ₁ _2 ₂ _3 ₃ _4 ₄ _5 ₅ _6 ₆ _7 ₇ _8 ₈ _9 ₉ _a ₐ _e ₑ _i ᵢ _j ⱼ _k ₖ _l ₗ _m ₘ _n ₙ _p ₚ _r ᵣ _s ₛ _t ₜ _x ₓ
  ^0 ⁰ ^1 ¹ ^2 ² ^3 ³ ^4 ⁴ ^5 ⁵ ^6 ⁶ ^7 ⁷ ^8 ⁸ ^9 ⁹ ^i ⁱ ^n ⁿ ^+ ⁺ ^- ⁻ ^-1 ⁻¹`;

/** What each `\name` stands for. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map(
  [...NAMED.matchAll(/(\S+) (\S+)/g)].map(([, name = '', symbol = '']) => [`\\${name}`, symbol]),
);
