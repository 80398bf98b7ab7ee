use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::rc::Rc;

use crate::budget::Budget;
use crate::error::ErrorKind;
use crate::value::Value::{self, Int, Nil, True};
use crate::value::samples::{dict, doubled, ints, list, nest, with_fuel};
use crate::value::{List, compare, equal};

fn is_equal(a: &Value, b: &Value) -> bool {
    equal(a, b, &mut Budget::default()).unwrap()
}

fn order(a: &Value, b: &Value) -> Option<Ordering> {
    compare(a, b, &mut Budget::default()).unwrap()
}

#[test]
fn values_a_million_deep_are_compared_and_freed() {
    let wraps: [fn(Value) -> Value; 3] =
        [|inner| list([inner, Nil]), |inner| dict([(Nil, inner)]), |inner| dict([(inner, Nil)])];
    for wrap in wraps {
        let deep = |core| nest(Int(core), 1_000_000, wrap);
        let one = deep(1);
        assert!(is_equal(&one, &deep(1)));
        assert!(!is_equal(&one, &deep(2)));
    }
}

#[test]
fn shared_parts_are_compared_and_hashed_once() {
    let budget = &mut with_fuel(100_000);
    let (a, b) = (doubled(Int(1)), doubled(Value::float(1.0)));
    assert!(equal(&a, &a, &mut with_fuel(0)).unwrap());
    assert!(equal(&a, &b, budget).unwrap());
    assert_eq!(compare(&list([a.clone(), Int(1)]), &list([b.clone(), Int(2)]), budget).unwrap(), Some(Less));
    let Value::Dict(keyed) = dict((0..20).map(|n| (Int(n), Nil)).chain([(a, True)])) else { unreachable!() };
    assert!(matches!(keyed.get(&b, budget).unwrap(), Some(True)));
}

#[test]
fn parts_shared_through_views_are_compared_once() {
    let double = |half| {
        let base = Rc::new(List::new(vec![Nil, Nil, Nil, Nil, half]));
        list([Rc::clone(&base), base].map(|mut view| {
            List::drop_first(&mut view, &mut Budget::default()).unwrap();
            Value::List(view)
        }))
    };
    assert!(equal(&nest(Nil, 60, double), &nest(Nil, 60, double), &mut with_fuel(100_000)).unwrap());
}

#[test]
fn comparing_is_paid_for() {
    let long = || Value::string(&"x".repeat(100_000));
    for (a, b) in [(ints(0..10_000), ints(0..10_000)), (long(), long())] {
        assert_eq!(equal(&a, &b, &mut with_fuel(1000)).unwrap_err().kind(), ErrorKind::Fuel);
    }
    assert!(!equal(&ints(0..10_000), &ints(0..9_999), &mut with_fuel(0)).unwrap());
}

#[test]
fn dicts_are_equal_in_any_order_of_keys() {
    for size in [3, 30] {
        let entry = |n| (list([ints([n % 2]), dict([(ints([n]), Nil)])]), Int(n));
        let forward = dict((0..size).map(entry));
        assert!(is_equal(&forward, &dict((0..size).rev().map(entry))));
        assert!(!is_equal(&forward, &dict((1..=size).map(entry))));
        assert!(!is_equal(&forward, &dict((0..size).map(entry).chain([(entry(1).0, Nil)]))));
    }
}

#[test]
fn lists_are_ordered_by_their_first_difference() {
    assert_eq!(order(&ints([1, 2]), &ints([1, 2, 0])), Some(Less));
    assert_eq!(order(&ints([2]), &ints([1, 5])), Some(Greater));
    assert_eq!(order(&list([ints([1]), Int(9)]), &list([ints([1, 0]), Int(0)])), Some(Less));
    assert_eq!(order(&list([ints([1]), Int(9)]), &list([ints([1])])), Some(Greater));
    assert_eq!(
        order(&list([True, dict([]), Int(1)]), &list([True, dict([]), Value::float(1.0)])),
        Some(Equal)
    );
}

#[test]
fn an_error_names_what_has_no_order() {
    let message = |a, b| compare(&list([a]), &list([b]), &mut Budget::default()).unwrap_err().to_string();
    assert_eq!(message(Int(1), Value::string("a\n")), r#"cannot order the number 1 and the string "a\n""#);
    assert_eq!(
        message(dict([(Nil, Int(1))]), dict([(Nil, Int(2))])),
        "cannot order a dict of 1 entry and a dict of 1 entry"
    );
}

#[test]
fn nan_equals_nothing_but_lists_that_hold_it_do_not_depend_on_sharing() {
    let nan = || Value::float(f64::NAN);
    assert!(!is_equal(&nan(), &nan()));
    assert_eq!(order(&nan(), &Int(1)), None);
    assert_eq!(order(&list([nan()]), &ints([1])), None);
    assert!(is_equal(&list([nan()]), &list([nan()])));
}
