//! Writes ReJSON patterns.

use super::dice::Dice;

const SCALARS: &str = r#"_ _ null true false boolean string string number number 0 1 2 -1 1.5 1e2
    9007199254740993 "a" "b" "" "é""#;
const NAMES: &str = "∅ ∅ ∅ ∅ ∅ ∅ A= B= C= A=B= type=";

pub fn capture(dice: &mut Dice, depth: u32) -> String {
    format!("{}{}", dice.word(NAMES), choice(dice, depth))
}

fn choice(dice: &mut Dice, depth: u32) -> String {
    let most = if dice.below(4) == 0 { 3 } else { 1 };
    dice.some(1..=most, |it| primary(it, depth)).join(" | ")
}

fn primary(dice: &mut Dice, depth: u32) -> String {
    match if depth == 0 { 9 } else { dice.below(11) } {
        0..=2 => array(dice, depth - 1),
        3..=4 => dice.some(2..=3, |it| array(it, depth.saturating_sub(2))).join(" ^ "),
        5..=7 => {
            let mut members = dice.some(0..=3, |it| {
                format!("{}: {}{}", it.key(), capture(it, depth - 1), it.word("∅ ∅ ?"))
            });
            members.extend((dice.below(2) == 0).then(|| "_".to_owned()));
            format!("{{{}}}", members.join(", "))
        }
        8 => format!("({})", capture(dice, depth - 1)),
        _ => dice.word(SCALARS).to_owned(),
    }
}

fn array(dice: &mut Dice, depth: u32) -> String {
    let entry = |it: &mut Dice| format!("{} {}", capture(it, depth), it.word("∅ ∅ ∅ * * + ?"));
    format!("[{}]", dice.some(0..=3, entry).join(", "))
}
