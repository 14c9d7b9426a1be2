function varargout = fnls_nodes(walls, points)
% FNLS_NODES  The coordinates of a box's interior nodes, as from ndgrid.
%
%   x = fnls_nodes([-20 20], 800)
%   [x, y] = fnls_nodes([-8 8; -6 6], [128 96])
%
%   walls has a row for each axis, or one for all. With m points between the walls a and b,
%   node j is at a + j (b - a) / (m + 1).
%
%   See also fnls_march, ndgrid.
  narginchk(2, 2);
  points = whole(points, 'points', 1);
  if isscalar(points) && size(walls, 2) == 2
    points = repmat(points, 1, size(walls, 1));
  end
  walls = walls_of(walls, numel(points));
  lines = cell(size(points));
  for k = 1:numel(points)
    lines{k} = walls(k, 1) + diff(walls(k, :)) / (points(k) + 1) * (1:points(k))';
  end
  varargout = lines;
  if ~isscalar(points)
    [varargout{:}] = ndgrid(lines{:});
  end
end
