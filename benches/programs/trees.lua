local function tree(label, levels)
  if levels == 0 then return nil end
  return { label, tree(label * 2, levels - 1), (tree(label * 2 + 1, levels - 1)) }
end
local function total(node)
  if node == nil then return 0 end
  return node[1] + total(node[2]) + total(node[3])
end
local sum = 0
for label = 1, 20 do sum = sum + total(tree(label, 16)) end
print(sum)
