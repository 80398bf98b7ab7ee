use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use expect_test::expect;
use hamblin::Model;
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use super::drawing::draw;
use super::keyboard::{Action, LETTERS, action};
use super::state::Handheld;
use crate::terminal::Styles;

/// `<` stands for Backspace and `~` for Ctrl-Z.
fn typed(model: &str, text: &str) -> Handheld {
    let mut handheld = Handheld::new(Model::find(model).unwrap());
    for character in text.chars() {
        let key = match character {
            '\n' => KeyCode::Enter.into(),
            '<' => KeyCode::Backspace.into(),
            '~' => KeyEvent::new(KeyCode::Char('z'), KeyModifiers::CONTROL),
            _ => KeyCode::Char(character).into(),
        };
        handheld.act(action(key).unwrap());
    }
    handheld
}

fn stack(handheld: &Handheld) -> String {
    handheld.calculator().registers().collect::<Vec<_>>().join(" ")
}

fn picture(handheld: &Handheld, width: u16, height: u16) -> String {
    let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
    terminal.draw(|frame| draw(frame, handheld, &Styles::default())).unwrap();
    let rows = terminal.backend().buffer().content.chunks(width.into());
    let rows = rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned());
    rows.collect::<Vec<_>>().join("\n").trim_end().to_owned()
}

#[test]
fn keys_act_at_once_and_can_be_taken_back() {
    for (model, text, expected) in [
        ("classic", "6\n7*", "42 0 0 0"),
        ("classic", "6\n78<*", "42 0 0 0"),
        ("classic", "6\n8<7*", "42 0 0 0"),
        ("classic", "9v<7", "7 0 0 0"),
        ("classic", "1.5e3n<<<", "1.5 0 0 0"),
        ("classic", "6\n7*Z~~", "7 6 0 0"),
        ("classic", "78<~", "78 0 0 0"),
        ("entry", "6\n8<7*", "42 0 0 0"),
        ("rpl", "6\n7\n<", "6"),
    ] {
        assert_eq!(stack(&typed(model, text)), expected, "{text:?} on {model}");
    }
}

#[test]
fn an_error_loses_nothing_and_goes_with_the_next_key() {
    let failed = typed("classic", "6\n0/");
    assert_eq!(stack(&failed), "0 6 0 0");
    assert!(picture(&failed, 40, 10).contains("Error: "));
    let mended = typed("classic", "6\n0/<2/");
    assert_eq!((stack(&mended).as_str(), mended.message), ("3 0 0 0", None));
}

#[test]
fn a_paste_counts_whole_or_not_at_all() {
    let mut handheld = typed("classic", "");
    handheld.act(Action::Paste("6 enter 7 *"));
    handheld.act(Action::Paste("1 + quux"));
    assert_eq!(stack(&handheld), "42 0 0 0");
    assert!(handheld.message.unwrap().contains("`quux`"));
}

#[test]
fn every_key_has_a_letter() {
    let lettered: Vec<_> = LETTERS.iter().map(|&(_, key)| key).collect();
    let others: Vec<_> = Model::default().keys().filter(|key| !lettered.contains(key)).collect();
    assert_eq!(others, ["ENTER", "+", "-", "*", "/"]);
}

#[test]
fn the_face_at_two_sizes() {
    expect![[r#"
        HP-35, 1972
        T:                                             0
        Z:                                   1.414213562
        Y:                                             6
        X:                                           1.5
        ────────────────────────────────────────────────
                                                    1.5_
        ────────────────────────────────────────────────
        n:CHS   e:EEX   x:SWAP  d:RDN   z:CLX   Z:CLR
        m:STO   r:RCL   v:SQRT  i:INV   y:POW   l:LN
        L:EXP   g:LOG   s:SIN   c:COS   t:TAN   p:PI
        ^Z:undo q:quit"#]]
    .assert_eq(&picture(&typed("hp35", "2v6\n1.5"), 80, 24));
    expect![[r#"
        LAST X                                 2
        T: (+4 above)                          0
        Z:                                     0
        Y:                                     0
        X:                     1.414213562373095
        wp34s-8                1.414213562373095
        n:CHS e:EEX x:SWAP d:RDN u:RUP z:CLX
        Z:CLR m:STO r:RCL a:LASTX v:SQRT V:SQ
        i:INV y:POW l:LN L:EXP g:LOG s:SIN c:COS
        t:TAN p:PI ^Z:undo q:quit"#]]
    .assert_eq(&picture(&typed("wp34s-8", "2v"), 40, 10));
}

#[test]
fn every_model_shows_its_display_and_legend_at_any_size() {
    for model in Model::all() {
        let handheld = typed(model.name(), &format!("1.{}7", "0".repeat(60)));
        for (width, height) in (10..24).flat_map(|height| [(40, height), (200, height)]) {
            let picture = picture(&handheld, width, height);
            assert!(picture.contains("07_") && picture.contains("q:quit"), "{picture}");
        }
        assert!(picture(&handheld, 39, 3).contains("40x10"));
    }
}
