local function map(xs, f)
  local result = {}
  for i = 1, #xs do result[i] = f(xs[i]) end
  return result
end
local function filter(xs, keep)
  local result, n = {}, 0
  for i = 1, #xs do
    if keep(xs[i]) then n = n + 1; result[n] = xs[i] end
  end
  return result
end
local function fold(xs, acc, f)
  for i = 1, #xs do acc = f(acc, xs[i]) end
  return acc
end
local function scaler(factor) return function(x) return x * factor + 1 end end
local function indivisible(divisor) return function(x) return x % divisor ~= 0 end end
local function adder(modulus) return function(a, b) return (a + b) % modulus end end
local xs, total = {}, 0
for i = 1, 1000 do xs[i] = i end
for k = 1, 3000 do
  total = total + fold(filter(map(xs, scaler(k)), indivisible(k % 5 + 2)), 0, adder(k + 1000))
end
print(total)
