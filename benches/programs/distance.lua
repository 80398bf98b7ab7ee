local min = math.min
local state = 1
local function letters(n)
  local parts = {}
  for i = 1, n do
    state = state * 48271 % 2147483647
    parts[i] = ("acgt"):sub(state % 4 + 1, state % 4 + 1)
  end
  return table.concat(parts)
end
local source = letters(1300)
local target = letters(1300)
local above = {}
for j = 0, #target do above[j + 1] = j end
for i = 1, #source do
  local row = { i }
  for j = 1, #target do
    local change = source:sub(i, i) == target:sub(j, j) and 0 or 1
    row[j + 1] = min(above[j] + change, above[j + 1] + 1, row[j] + 1)
  end
  above = row
end
print(above[#above])
