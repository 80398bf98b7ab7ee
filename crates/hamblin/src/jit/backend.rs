//! Cranelift, and the executable memory that it fills.

use std::mem::ManuallyDrop;

use cranelift_codegen::Context;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, AbiParam, Function, InstBuilder, MemFlagsData, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::Module;
use foldhash::HashMap;

use super::layout::Layout;

/// Each function is made executable by itself, so it takes whole pages.
const PAGE_SIZE: usize = 4096;

/// What a call adds to the native stack besides its frame, with some to spare.
const CALL_OVERHEAD: usize = 64;

pub(super) struct Backend {
    module: ManuallyDrop<JITModule>,
    context: Context,
    pub layout: Layout,
    /// Calls its last argument with the three before it, and keeps all registers. Rare calls go
    /// through it, so that the code around them need not keep its values on the native stack.
    pub preserving: *const u8,
    trampolines: HashMap<(usize, usize), *const u8>,
    pub bytes: usize,
    /// The most native stack that one call takes.
    pub largest_frame: usize,
}

/// A signature of words alone.
pub(super) fn signature(convention: CallConv, parameters: usize, results: usize) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(parameters), returns: words(results), call_conv: convention }
}

/// Compiled words get the machine, the number of calls that they may still make, and the tag and the
/// word of each argument. The first word that they return is `STOPPED` if they have taken an exit.
pub(super) fn word_signature(inputs: usize, outputs: usize) -> Signature {
    signature(CallConv::Tail, 2 + 2 * inputs, (2 * outputs).max(1))
}

/// Starts a function, and gives its parameters.
pub(super) fn begin(function: &mut Function) -> (FuncCursor<'_>, Vec<ir::Value>) {
    let block = function.dfg.make_block();
    function.layout.append_block(block);
    let count = function.signature.params.len();
    let parameters = (0..count).map(|_| function.dfg.append_block_param(block, I64)).collect();
    (FuncCursor::new(function).at_bottom(block), parameters)
}

pub(super) fn with_signature(signature: Signature) -> Function {
    Function::with_name_signature(ir::UserFuncName::default(), signature)
}

impl Backend {
    /// `None` on a processor that Cranelift does not know, or where executable memory is refused.
    pub fn new(optimises: bool) -> Option<Backend> {
        let layout = Layout::find()?;
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", if optimises { "speed" } else { "none" }),
            ("regalloc_algorithm", if optimises { "backtracking" } else { "single_pass" }),
            ("enable_verifier", verifies),
            ("enable_multi_ret_implicit_sret", "true"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
            ("unwind_info", "false"),
        ] {
            flags.set(name, value).expect("Cranelift has this setting");
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let module = JITModule::new(JITBuilder::with_isa(isa, cranelift_module::default_libcall_names()));
        let mut backend = Backend {
            module: ManuallyDrop::new(module),
            context: Context::new(),
            layout,
            preserving: std::ptr::null(),
            trampolines: HashMap::default(),
            bytes: 0,
            largest_frame: 0,
        };
        let mut function = with_signature(signature(CallConv::PreserveAll, 4, 0));
        let callee = function.import_signature(signature(backend.convention(), 3, 0));
        let (mut cursor, parameters) = begin(&mut function);
        cursor.ins().call_indirect(callee, parameters[3], &parameters[..3]);
        cursor.ins().return_(&[]);
        backend.preserving = backend.define(function)?;
        Some(backend)
    }

    /// That of `extern "C"`.
    pub fn convention(&self) -> CallConv {
        self.module.isa().default_call_conv()
    }

    pub fn define(&mut self, function: Function) -> Option<*const u8> {
        let id = self.module.declare_anonymous_function(&function.signature).ok()?;
        let arguments = 8 * (function.signature.params.len() + function.signature.returns.len());
        self.context.clear();
        self.context.func = function;
        let defined = self.module.define_function(id, &mut self.context);
        debug_assert!(!matches!(defined, Err(cranelift_module::ModuleError::Compilation(_))), "{defined:?}");
        defined.ok()?;
        let compiled = self.context.compiled_code()?;
        self.bytes += compiled.code_buffer().len().next_multiple_of(PAGE_SIZE);
        let frame = compiled.buffer.frame_layout()?.frame_to_fp_offset as usize;
        self.largest_frame = self.largest_frame.max(frame + arguments + CALL_OVERHEAD);
        self.module.finalize_definitions().ok()?;
        Some(self.module.get_finalized_function(id))
    }

    /// A function of the type [`Gate`](super::units::Gate) that calls a compiled word.
    pub fn trampoline(&mut self, inputs: usize, outputs: usize) -> Option<*const u8> {
        if let Some(&known) = self.trampolines.get(&(inputs, outputs)) {
            return Some(known);
        }
        let mut function = with_signature(signature(self.convention(), 4, 1));
        let callee = function.import_signature(word_signature(inputs, outputs));
        let (mut cursor, parameters) = begin(&mut function);
        let (operands, flags) = (parameters[2], MemFlagsData::trusted());
        let mut arguments = parameters[..2].to_vec();
        arguments
            .extend((0..2 * inputs as i32).map(|index| cursor.ins().load(I64, flags, operands, 8 * index)));
        let call = cursor.ins().call_indirect(callee, parameters[3], &arguments);
        let results = cursor.func.dfg.inst_results(call).to_vec();
        for (index, &result) in (0..).zip(&results) {
            cursor.ins().store(flags, result, operands, 8 * index);
        }
        cursor.ins().return_(&results[..1]);
        let trampoline = self.define(function)?;
        self.trampolines.insert((inputs, outputs), trampoline);
        Some(trampoline)
    }
}

impl Drop for Backend {
    fn drop(&mut self) {
        // SAFETY: the module is not used again. None of its code is running, since that borrows the
        // units that own this, and they drop all pointers into it with it.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}
