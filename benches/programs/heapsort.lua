local function sift(xs, item, hole, size)
  while hole * 2 <= size do
    local child = hole * 2
    if child < size and xs[child] < xs[child + 1] then child = child + 1 end
    local larger = xs[child]
    if larger <= item then break end
    xs[hole] = larger
    hole = child
  end
  xs[hole] = item
end
local function heapsort(xs)
  local n = #xs
  for i = math.floor(n / 2), 1, -1 do sift(xs, xs[i], i, n) end
  for last = n, 2, -1 do
    local item = xs[last]
    xs[last] = xs[1]
    sift(xs, item, 1, last - 1)
  end
end
local xs, state = {}, 1
for i = 1, 300000 do
  state = state * 48271 % 2147483647
  xs[i] = state
end
heapsort(xs)
local hash = 0
for _, x in ipairs(xs) do hash = (hash * 31 + x) % 1000003 end
print(hash)
