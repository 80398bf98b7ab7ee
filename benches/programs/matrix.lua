local function matrix(n, shift)
  local rows = {}
  for i = 1, n do
    local row = {}
    for j = 1, n do row[j] = (j * i + shift) % 17 end
    rows[i] = row
  end
  return rows
end
local function multiply(a, b)
  local n, rows = #b, {}
  for i, row in ipairs(a) do
    local result = {}
    for j = 1, n do
      local cell = 0
      for k = 1, n do cell = cell + row[k] * b[k][j] end
      result[j] = cell
    end
    rows[i] = result
  end
  return rows
end
local total = 0
for _, row in ipairs(multiply(matrix(280, 1), matrix(280, 2))) do
  for _, cell in ipairs(row) do total = total + cell end
end
print(total)
