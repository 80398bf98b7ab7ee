local function generation(grid)
  local n, rows = #grid, {}
  for y = 1, n do
    local above, row, below, result = grid[(y - 2) % n + 1], grid[y], grid[y % n + 1], {}
    for x = 1, n do
      local left, right = (x - 2) % n + 1, x % n + 1
      local near = above[left] + above[x] + above[right] + row[left] + row[right]
        + below[left] + below[x] + below[right]
      result[x] = near == 3 and 1 or near == 2 and row[x] or 0
    end
    rows[y] = result
  end
  return rows
end
local grid, state = {}, 1
for y = 1, 100 do
  grid[y] = {}
  for x = 1, 100 do
    state = state * 48271 % 2147483647
    grid[y][x] = state % 2
  end
end
for _ = 1, 300 do grid = generation(grid) end
local alive = 0
for _, row in ipairs(grid) do
  for _, cell in ipairs(row) do alive = alive + cell end
end
print(alive)
