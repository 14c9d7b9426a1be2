function shape = shape_of(array)
% The grid of an array. A row or a column has one dimension.
  shape = size(array);
  if isvector(array) || isempty(array)
    shape = numel(array);
  end
end
