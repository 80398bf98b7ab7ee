local abs = math.abs
local function safe(placed, row, column)
  for earlier = 1, row - 1 do
    local gap = placed[earlier] - column
    if gap == 0 or abs(gap) == row - earlier then return false end
  end
  return true
end
local function solutions(placed, row, n)
  if row > n then return 1 end
  local count = 0
  for column = 1, n do
    if safe(placed, row, column) then
      placed[row] = column
      count = count + solutions(placed, row + 1, n)
    end
  end
  return count
end
print(solutions({}, 1, 11))
