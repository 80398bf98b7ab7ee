//! Names and numbers in LaTeX. Whatever a user wrote stays text, and never becomes a command.

/// The Greek letters that have a command, by its name.
#[rustfmt::skip]
const GREEK: &[(&str, &str)] = &[
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε"), ("zeta", "ζ"),
    ("eta", "η"), ("theta", "θ"), ("iota", "ι"), ("kappa", "κ"), ("lambda", "λ"), ("mu", "μ"), ("mu", "µ"),
    ("nu", "ν"), ("xi", "ξ"), ("pi", "π"), ("rho", "ρ"), ("sigma", "σ"), ("tau", "τ"), ("upsilon", "υ"),
    ("phi", "φ"), ("chi", "χ"), ("psi", "ψ"), ("omega", "ω"),
    ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"), ("Pi", "Π"),
    ("Sigma", "Σ"), ("Upsilon", "Υ"), ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"),
];

pub(super) fn number(unsigned: &str) -> String {
    let is_plain = unsigned.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    if is_plain { unsigned.to_owned() } else { escaped(r"\text", unsigned) }
}

pub(super) fn variable(name: &str) -> String {
    letter(name).unwrap_or_else(|| escaped(r"\textit", name))
}

pub(super) fn function(name: &str) -> String {
    match name {
        "sin" | "cos" | "tan" | "sinh" | "cosh" | "tanh" | "cot" | "sec" | "csc" | "exp" | "ln" | "min"
        | "max" | "gcd" => format!(r"\{name}"),
        "asin" | "acos" | "atan" => format!(r"\arc{}", &name[1..]),
        "log" => r"\log_{10}".to_owned(),
        "log2" => r"\log_{2}".to_owned(),
        _ if name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            letter(name).unwrap_or_else(|| format!(r"\operatorname{{{name}}}"))
        }
        _ => letter(name).unwrap_or_else(|| escaped(r"\text", name)),
    }
}

/// A name that is one letter, Latin or Greek.
fn letter(name: &str) -> Option<String> {
    if matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic()) {
        return Some(name.to_owned());
    }
    let (command, _) = GREEK.iter().find(|(command, letter)| name == *command || name == *letter)?;
    Some(format!(r"\{command}"))
}

/// The text as the argument of a command that sets it in text mode.
fn escaped(command: &str, text: &str) -> String {
    let mut out = format!("{command}{{");
    for (index, c) in text.char_indices() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            '<' => out.push_str(r"\textless{}"),
            '>' => out.push_str(r"\textgreater{}"),
            '|' => out.push_str(r"\textbar{}"),
            _ => match letter(&text[index..index + c.len_utf8()]) {
                Some(greek) if !c.is_ascii() => out.extend([r"\(", &greek, r"\)"]),
                _ => out.push(c),
            },
        }
    }
    out + "}"
}
