//! From Rust's types to values.

use std::collections::{BTreeMap, HashMap};

use super::Value;
use crate::error::Error;
use crate::number::Number;
use crate::value;

/// The arguments of a call, or the results of a host's function.
///
/// `()` is no value. A tuple or a slice is one value for each of its parts. A `Result` is its content,
/// or fails the call. Every other type that [`FromValue`](crate::FromValue) lists is one value, and so
/// are `&str` and [`Value`].
///
/// ```
/// let mut engine = hamblin::Engine::new();
/// assert_eq!(engine.call_function::<i64>("+", (3, 4))?, 7);
/// assert_eq!(engine.call_function::<i64>("+", &[3, 4])?, 7);
/// assert_eq!(engine.call_function::<i64>("sum", vec![3, 4])?, 7);
/// # Ok::<(), hamblin::Error>(())
/// ```
pub trait IntoValues: sealed::Values {}

impl<T: sealed::Values> IntoValues for T {}

pub(super) mod sealed {
    use super::{Error, Value};

    pub trait Values {
        /// How many there are, if the type says so.
        const COUNT: Option<usize>;

        fn give(self, take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error>;
    }
}

/// Makes a type convert to one value.
macro_rules! single {
    ($([$($generics:tt)*] |$name:ident: $type:ty| $value:expr;)*) => {$(
        impl<$($generics)*> From<$type> for Value {
            #[inline]
            fn from($name: $type) -> Value {
                Value($value)
            }
        }

        impl<$($generics)*> sealed::Values for $type {
            const COUNT: Option<usize> = Some(1);

            #[inline]
            fn give(self, take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
                Value::from(self).give(take)
            }
        }
    )*};
}

macro_rules! integers {
    ($($small:ty)*; $($large:ty)*) => {
        single! {
            $([] |n: $small| value::Value::Int(n.into());)*
            $([] |n: $large| n.try_into().map_or_else(|_| Number::from_whole(n.into()).into(), value::Value::Int);)*
        }
    };
}

macro_rules! tuples {
    ($($length:literal: $($part:ident $index:tt)*;)*) => {$(
        impl<$($part: Into<Value>),*> From<($($part,)*)> for Value {
            fn from(parts: ($($part,)*)) -> Value {
                Value(value::Value::list(vec![$(parts.$index.into().0),*]))
            }
        }

        impl<$($part: Into<Value>),*> sealed::Values for ($($part,)*) {
            const COUNT: Option<usize> = Some($length);

            #[inline]
            fn give(self, mut take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
                $(take(self.$index.into())?;)*
                Ok(())
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 u8 u16 u32; i128 isize u64 u128 usize);

single! {
    [] |x: f32| value::Value::float(x.into());
    [] |x: f64| value::Value::float(x);
    [] |flag: bool| flag.into();
    [] |text: &str| value::Value::string(text);
    [] |text: String| text.into();
    [T: Into<Value>] |option: Option<T>| option.map_or(value::Value::Nil, |some| some.into().0);
    [T: Into<Value>] |items: Vec<T>| value::Value::list(items.into_iter().map(|item| item.into().0).collect());
    [K: Into<Value>, V: Into<Value>] |map: BTreeMap<K, V>| Value::dict(map).0;
    // Scripts see the order of the keys, which must be the same on every run.
    [K: Into<Value> + Ord, V: Into<Value>, S] |map: HashMap<K, V, S>| Value::dict(map.into_iter().collect::<BTreeMap<K, V>>()).0;
}

tuples! {
    1: A 0;
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
}

impl From<()> for Value {
    fn from((): ()) -> Value {
        Value::nil()
    }
}

impl sealed::Values for () {
    const COUNT: Option<usize> = Some(0);

    fn give(self, _: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
        Ok(())
    }
}

impl sealed::Values for Value {
    const COUNT: Option<usize> = Some(1);

    #[inline]
    fn give(self, mut take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
        take(self)
    }
}

impl<T: Into<Value> + Clone> sealed::Values for &[T] {
    const COUNT: Option<usize> = None;

    fn give(self, take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
        self.iter().cloned().map(T::into).try_for_each(take)
    }
}

impl<T: Into<Value> + Clone, const N: usize> sealed::Values for &[T; N] {
    const COUNT: Option<usize> = Some(N);

    fn give(self, take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
        self.as_slice().give(take)
    }
}

impl<T: IntoValues> sealed::Values for Result<T, Error> {
    const COUNT: Option<usize> = T::COUNT;

    fn give(self, take: impl FnMut(Value) -> Result<(), Error>) -> Result<(), Error> {
        self?.give(take)
    }
}
