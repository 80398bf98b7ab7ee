//! The loop that runs instructions. It handles their common cases, and hands all else to `step`.

use std::hint::cold_path;
use std::rc::Rc;

use super::fast;
use super::machine::{Frame, Machine};
use super::window::{Window, duplicate, overwrite};
use crate::compile::{Op, Reg, Routine};
use crate::error::Result;
use crate::value::Value;
use crate::words::small::Environments;
use crate::words::{Binding, GlobalId};

impl Machine {
    /// Runs until no frame is left, until a word stops the run, or until an error, which the top frame's position then points at.
    pub(super) fn dispatch(&mut self) -> Result<()> {
        while self.is_suspended() && self.stop.is_none() {
            // SAFETY: every frame's code was compiled in the current generation and its registers
            // exist, since `run` and `step` recompile the frames when a name changes its meaning.
            unsafe { self.run_common_cases() };
            if self.is_suspended() {
                self.with_budget(Machine::step)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn set_variable(&mut self, variable: GlobalId, value: Value) {
        if self.context.environments.set(variable, value, &mut self.context.globals) {
            self.context.budget.record(Environments::VARIABLE_SIZE);
        }
    }

    /// Returns at an instruction that needs `step`, or when the last frame has returned.
    ///
    /// # Safety
    /// There is a frame, each frame's registers exist, and each is at an instruction of its code.
    /// From there the compiler vouches for the rest: jumps stay inside the code, no path runs off
    /// its end, and operands lie inside the frame. An instruction reads its operands before it
    /// writes, and the registers move only in `step`.
    #[expect(unsafe_op_in_unsafe_fn, reason = "every arm rests on the one contract above")]
    #[inline(never)]
    pub(super) unsafe fn run_common_cases(&mut self) {
        let mut ip: *const Op;
        let mut window: Window;

        macro_rules! enter {
            ($frame:expr) => {{
                let frame: &Frame = $frame;
                window = Window::new(&mut self.registers, frame.base, &frame.code);
                debug_assert!(frame.pc < frame.code.ops.len());
                ip = frame.code.ops.as_ptr().add(frame.pc);
            }};
        }
        macro_rules! note_position {
            () => {{
                let frame = self.frames.last_mut().unwrap_unchecked();
                frame.pc = ip.offset_from_unsigned(frame.code.ops.as_ptr());
                frame
            }};
        }
        enter!(self.frames.last().unwrap_unchecked());

        'run: loop {
            /// The value inside `Some`; on `None` the instruction goes to `step`.
            macro_rules! common {
                ($case:expr) => {
                    match $case {
                        Some(value) => value,
                        None => uncommon!(),
                    }
                };
            }
            macro_rules! uncommon {
                () => {{
                    cold_path();
                    break 'run;
                }};
            }
            macro_rules! jump {
                ($by:expr) => {{
                    ip = ip.offset($by as isize);
                    continue 'run;
                }};
            }
            macro_rules! pay {
                ($cost:expr) => {
                    if !self.context.budget.tick($cost.into()) {
                        uncommon!()
                    }
                };
            }
            macro_rules! arithmetic {
                ($dst:expr, $a:expr, $b:expr, $on_ints:expr $(, $on_floats:expr)?) => {
                    match ($a, $b) {
                        (Value::Int(a), Value::Int(b)) => window.set($dst, Value::Int(common!($on_ints(*a, *b)))),
                        $((a, b) if let Some((a, b)) = fast::floats(a, b) => window.set($dst, Value::float(common!($on_floats(a, b)))),)?
                        _ => uncommon!(),
                    }
                };
            }
            macro_rules! with_int {
                ($dst:expr, $a:expr, $n:expr, $on_ints:expr $(, $on_floats:expr)?) => {
                    match window.get($a) {
                        Value::Int(a) => window.set($dst, Value::Int(common!($on_ints(*a, i64::from($n))))),
                        $(Value::Float(a) => window.set($dst, Value::float($on_floats(a.get(), f64::from($n)))),)?
                        _ => uncommon!(),
                    }
                };
            }
            /// The index of the first register of a callee, once it is sure that the call can be made.
            macro_rules! admit {
                ($code:expr, $base:expr) => {{
                    let base = note_position!().base + $base.index();
                    if self.frames.len() >= self.frame_room || base + $code.frame_size > self.registers.len()
                    {
                        uncommon!()
                    }
                    pay!($code.cost);
                    base
                }};
            }
            macro_rules! call {
                ($code:expr, $base:expr, $spills:expr) => {{
                    window = Window::new(&mut self.registers, $base, &$code);
                    ip = $code.ops.as_ptr();
                    Frame::push(&mut self.frames, $code, $base, $spills);
                }};
            }
            /// Calls code with its arguments on the real stack. The closure's values go in its first slots.
            macro_rules! call_on_stack {
                ($code:ident, $block:expr) => {{
                    let layout = $code.layout;
                    if !self.stack.reach(layout.inputs.unwrap_or(0)) {
                        uncommon!()
                    }
                    let base = admit!($code, self.frames.last().unwrap_unchecked().code.layout.locals_end);
                    let held: Value = $block;
                    call!($code, base, layout.inputs.is_some());
                    for index in (0..layout.inputs.unwrap_or(0)).rev() {
                        window.set(Reg::at(index), self.stack.pop());
                    }
                    if let Value::List(list) = &held
                        && let Some(closure) = list.closure()
                    {
                        for (slot, value) in (0..).zip(&closure.values) {
                            window.set(layout.home(slot), duplicate(value));
                        }
                    }
                    continue 'run;
                }};
            }
            macro_rules! leave {
                ($from:expr, $to:expr) => {{
                    let mut reg: Reg = $from;
                    while reg < $to {
                        window.clear(reg);
                        reg = reg.plus(1);
                    }
                    drop(self.frames.pop().unwrap_unchecked().code);
                    let Some(caller) = self.frames.last() else { return };
                    enter!(caller);
                }};
            }

            match *ip {
                Op::Load { dst, constant } => window.set(dst, duplicate(window.constant(constant))),
                Op::Copy { dst, src } => window.set(dst, duplicate(window.get(src))),
                Op::Move { dst, src } => window.set(dst, window.get_mut(src).take()),
                Op::Clear { reg } => window.clear(reg),
                Op::GetGlobal { dst, global } => match &self.context.globals.bindings[global.index()] {
                    Binding::Variable(value) => window.set(dst, duplicate(value)),
                    _ => uncommon!(),
                },
                Op::SetGlobal { global, src } => match &mut self.context.globals.bindings[global.index()] {
                    Binding::Variable(value) => overwrite(value, window.fetch(src)),
                    lent @ Binding::Lent => *lent = Binding::Variable(window.fetch(src)),
                    _ => uncommon!(),
                },
                Op::Lend { global, reg } => {
                    let binding = &mut self.context.globals.bindings[global.index()];
                    if matches!(binding, Binding::Variable(value) if value.is_same_object(window.get(reg))) {
                        *binding = Binding::Lent;
                    }
                }

                Op::GetNamedVariable { dst, name } => {
                    let variable = common!(self.context.environments.recent_variable(window.get(name)));
                    match &self.context.globals.bindings[variable.index()] {
                        Binding::Variable(value) => window.set(dst, duplicate(value)),
                        _ => uncommon!(),
                    }
                }
                Op::IncrementVariable { dst, name } => {
                    let variable = common!(self.context.environments.recent_variable(window.get(name)));
                    let Binding::Variable(Value::Int(count)) =
                        &mut self.context.globals.bindings[variable.index()]
                    else {
                        uncommon!()
                    };
                    let next = common!(count.checked_add(1));
                    if self.context.environments.owns(variable) {
                        *count = next;
                    } else {
                        self.set_variable(variable, Value::Int(next));
                    }
                    window.set(dst, Value::Int(next));
                }
                Op::SetVariable { variable, src } => self.set_variable(variable, window.fetch(src)),
                Op::SetNamedVariable { name, src } => {
                    let variable = common!(self.context.environments.recent_variable(window.read(name)));
                    self.set_variable(variable, window.fetch(src));
                }
                Op::EnterEnvironment => self.context.environments.enter(),
                Op::LeaveEnvironment => self.context.environments.leave(&mut self.context.globals),

                Op::Push { src } => {
                    common!(self.stack.has_room(1).then_some(()));
                    self.stack.push(window.fetch(src));
                }
                Op::Pull { first, count, .. } => {
                    common!(self.stack.reach(count as usize).then_some(()));
                    for index in (0..count as usize).rev() {
                        window.set(first.plus(index), self.stack.pop());
                    }
                }
                Op::Measure { dst } => window.set(dst, self.stack.height().into()),
                Op::Expect { height, growth, .. } => match window.get(height) {
                    Value::Int(height)
                        if height.wrapping_add(growth.into()) == self.stack.height() as i64 => {}
                    _ => uncommon!(),
                },

                Op::Add { dst, a, b } => {
                    arithmetic!(dst, window.get(a), window.get(b), i64::checked_add, |a, b| Some(a + b))
                }
                Op::Subtract { dst, a, b } => {
                    arithmetic!(dst, window.get(a), window.get(b), i64::checked_sub, |a, b| Some(a - b))
                }
                Op::Multiply { dst, a, b } => {
                    arithmetic!(dst, window.get(a), window.get(b), i64::checked_mul, |a, b| Some(a * b))
                }
                Op::Divide { dst, a, b } => {
                    arithmetic!(dst, window.get(a), window.get(b), fast::divide, |a: f64, b: f64| (b != 0.0)
                        .then(|| a / b));
                }
                Op::FloorDivide { dst, a, b } => {
                    arithmetic!(dst, window.get(a), window.get(b), fast::floor_divide)
                }
                Op::Modulo { dst, a, b } => arithmetic!(dst, window.get(a), window.get(b), fast::modulo),
                Op::AddInt { dst, a, n } => with_int!(dst, a, n, i64::checked_add, |a, b| a + b),
                Op::SubtractInt { dst, a, n } => with_int!(dst, a, n, i64::checked_sub, |a, b| a - b),
                Op::MultiplyInt { dst, a, n } => with_int!(dst, a, n, i64::checked_mul, |a, b| a * b),
                Op::FloorDivideInt { dst, a, n } => with_int!(dst, a, n, fast::floor_divide),
                Op::ModuloInt { dst, a, n } => with_int!(dst, a, n, fast::modulo),
                Op::Halve { dst, a, times } => with_int!(dst, a, times, |a: i64, times| Some(a >> times)),
                Op::Compare { dst, a, b, relation } => {
                    window.set(dst, common!(fast::related(window.get(a), window.get(b), relation)).into());
                }
                Op::CompareInt { dst, a, n, relation } => {
                    window.set(dst, common!(fast::related_to_int(window.get(a), n, relation)).into());
                }
                Op::And { dst, a, b } => {
                    window.set(dst, (common!(window.get(a).truth()) & common!(window.get(b).truth())).into())
                }
                Op::Or { dst, a, b } => {
                    window.set(dst, (common!(window.get(a).truth()) | common!(window.get(b).truth())).into())
                }
                Op::Not { dst, a } => window.set(dst, (!common!(window.get(a).truth())).into()),
                Op::Length { dst, of } => {
                    let length = common!(window.read(of).as_list()).len();
                    window.finish_with(of);
                    window.set(dst, length.into());
                }
                Op::At { dst, of, key } => {
                    let item = common!(fast::at(window.read(of), window.read(key), &mut self.context.budget));
                    window.finish_with(of);
                    window.set(dst, item);
                }
                Op::Put { target, key, value } => {
                    let place = common!(fast::place(
                        window.get_mut(target),
                        window.read(key),
                        &mut self.context.budget
                    ));
                    overwrite(place, window.fetch(value));
                }
                Op::Append { target, value } => {
                    common!(fast::growable(window.get_mut(target), &mut self.context.budget))
                        .push(window.fetch(value));
                }

                Op::Jump { by } => jump!(by),
                Op::JumpUnless { condition, by } => {
                    if !common!(window.get(condition).truth()) {
                        jump!(by)
                    }
                }
                Op::JumpUnlessRelated { a, b, relation, by } => {
                    if !common!(fast::related(window.get(a), window.get(b), relation)) {
                        jump!(by)
                    }
                }
                Op::JumpUnlessRelatedInt { a, n, relation, by } => {
                    if !common!(fast::related_to_int(window.get(a), n, relation)) {
                        jump!(by)
                    }
                }
                Op::JumpUnlessParity { a, odd, by } => match window.get(a) {
                    Value::Int(a) if (a & 1 == 1) == odd => {}
                    Value::Int(_) => jump!(by),
                    _ => uncommon!(),
                },

                Op::Repeat { cost, by } => {
                    pay!(cost);
                    jump!(by)
                }
                Op::NextPass { state, cost, by } => {
                    if let Value::Int(left @ 1..) = window.get_mut(state) {
                        pay!(cost);
                        *left -= 1;
                        jump!(by)
                    }
                }
                Op::NextCount { state, dst, cost, by } => {
                    let range = (window.get_mut(state), window.get(state.plus(1)), window.get(state.plus(2)));
                    let (Value::Int(counter), Value::Int(step), Value::Int(last)) = range else {
                        uncommon!()
                    };
                    let count = *counter;
                    if if *step > 0 { count <= *last } else { count >= *last } {
                        let next = common!(count.checked_add(*step));
                        pay!(cost);
                        *counter = next;
                        window.set(dst, Value::Int(count));
                        jump!(by)
                    }
                }
                Op::NextItem { state, dst, takes, cost, by } => {
                    if let (Value::List(list), Value::Int(next)) =
                        (window.get_mut(state), window.get_mut(state.plus(1)))
                        && (*next as usize) < list.items().len()
                    {
                        pay!(cost);
                        let item = fast::item(list, *next as usize, takes);
                        *next += 1;
                        window.set(dst, item);
                        jump!(by)
                    }
                }
                Op::Replace { state, src } => {
                    fast::replace(window.get_mut(state), window.get(state.plus(1)), window.fetch(src))
                }
                Op::Select { state, condition } => {
                    if common!(window.get(condition).truth()) {
                        let (list, next) = (window.get(state), window.get(state.plus(1)));
                        fast::select(list, next, window.get_mut(state.plus(3)), &mut self.context.budget);
                    }
                }

                Op::Call { word, base } => {
                    let code = common!(self.linker.words.get(word.index()).and_then(Option::as_ref));
                    let base = admit!(code, base);
                    let code = Rc::clone(code);
                    call!(code, base, false);
                    continue;
                }
                Op::CallOnStack { word } => {
                    let code =
                        Rc::clone(common!(self.linker.words.get(word.index()).and_then(Option::as_ref)));
                    call_on_stack!(code, Value::Nil)
                }
                Op::Exec { code: block } => {
                    let Value::List(list) = window.read(block) else { uncommon!() };
                    let code = common!(Routine::ready(list, self.context.globals.generation()));
                    call_on_stack!(code, window.fetch(block))
                }
                Op::Return { count, locals_end } => {
                    if self.frames.last().unwrap_unchecked().spills {
                        common!(self.stack.has_room(count as usize).then_some(()));
                        (0..count as usize)
                            .for_each(|index| self.stack.push(window.get_mut(Reg::at(index)).take()));
                    }
                    leave!(Reg::at(count as usize), locals_end);
                }
                Op::ReturnOne { src, locals_end } => {
                    if self.frames.last().unwrap_unchecked().spills {
                        common!(self.stack.has_room(1).then_some(()));
                        self.stack.push(window.fetch(src));
                        window.clear(Reg::at(0));
                    } else {
                        window.set(Reg::at(0), window.fetch(src));
                    }
                    leave!(Reg::at(1), locals_end);
                }

                Op::Builtin { .. }
                | Op::BuiltinOnStack
                | Op::CallHost { .. }
                | Op::Trace { .. }
                | Op::MakeList { .. }
                | Op::MakeClosure { .. }
                | Op::Open { .. }
                | Op::Close { .. }
                | Op::Gather
                | Op::Begin { .. }
                | Op::Lookup { .. }
                | Op::Continue
                | Op::Try
                | Op::EndTry
                | Op::Fail { .. } => break,
            }
            ip = ip.add(1);
        }
        note_position!();
    }
}
