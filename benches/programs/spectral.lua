local function entry(i, j) return 1 / ((i + j) * (i + j + 1) * 0.5 + i + 1) end
local function apply(v, transposed)
  local last, result = #v - 1, {}
  for i = 0, last do
    local sum = 0.0
    for j = 0, last do sum = sum + (transposed and entry(j, i) or entry(i, j)) * v[j + 1] end
    result[i + 1] = sum
  end
  return result
end
local function apply_both(v) return apply(apply(v, false), true) end
local function inner(u, v)
  local sum = 0.0
  for i = 1, #u do sum = sum + u[i] * v[i] end
  return sum
end
local u, v = {}, nil
for i = 1, 400 do u[i] = 1.0 end
for _ = 1, 10 do
  v = apply_both(u)
  u = apply_both(v)
end
print(math.floor(math.sqrt(inner(u, v) / inner(v, v)) * 1e9))
